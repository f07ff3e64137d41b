/** The search for the best circulant design by the criterion's value. Start at {@code CriterionSearch}. */
@Internal
package io.lagzero.search.local.criterion;

import io.lagzero.design.Internal;
