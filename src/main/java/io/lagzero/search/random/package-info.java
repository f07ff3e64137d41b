/** Random search. Start at {@link RandomSearch}; a {@link Sampler} draws its candidates within the constraints. */
@Internal
package io.lagzero.search.random;

import io.lagzero.design.Internal;
