/**
 * What a design is scored by. Start at {@link io.lagzero.criteria.Problem}, which joins a {@code Model} and a
 * {@code Criterion}; each says what the searches and theory may assume of it. {@link io.lagzero.criteria.Reference}
 * builds information matrices from their definitions, and shares no arithmetic with the fast paths.
 *
 * <h2>Adding a criterion</h2>
 * <ol>
 * <li>Implement {@code Criterion} in one file: {@code label}, {@code value} and {@code rank}. Less is better, and a
 *     singular matrix has the value +∞. Every search and the report now take it, but nothing is pruned or proven under
 *     it. A sum of type 1 needs no class: pass a {@code Criterion.Type1}.
 * <li>To allow more, return an {@code Allowance} from {@code allows}. A further kind of pruning, proof or exact order
 *     is a new question in {@code Allowance}, false by default, with its proof in docs/methods/theory.md.
 * <li>To name it on the command line and in files, put it here as a record, and return it from {@code Criterion.parse},
 *     which reads the label in capitals. List it in the help in {@code ProblemOptions}.
 * <li>Add it to {@code OwnCriterionTest}, which holds every search on every back end to brute force.
 * </ol>
 *
 * <h2>Adding a model option</h2>
 * Every model is a case of {@code ScannerModel}, whose screen, searches and bound serve it. For a new kind of drift:
 * <ol>
 * <li>Add a record to {@code Drift}, whose first column is the intercept. The reference, the screens and the searches
 *     need only its columns. Give {@code Drift} a method that tells it from the others, as {@code highPass} does.
 * <li>Use that method in {@code ProblemJson} (to write and to read), {@code ScannerModel.describe}, {@code
 *     ProblemText}, {@code CommandLines} and {@code RandomPlots.drift}. Until then, each fails where it asks for a
 *     degree.
 * <li>Declare its flag in {@code ProblemOptions}, and use it in {@code scannerGiven} and {@code baseline}. Messages
 *     name it by a {@code Setting}.
 * <li>Test it as {@code HighPassCommandsTest} does the high-pass filter.
 * </ol>
 *
 * <p>Any other option is a component of {@code ScannerModel}, which keeps its old constructor. Teach it to the
 * reference first, then to {@code ScanSetup}, {@code ScannerBound} and {@code TangentBound}, and go on at step 2.
 *
 * <p>For a model with a name of its own, add a type to those that {@code Model} permits; {@code asScanner} gives its
 * matrix. List it in {@code Model.named} and in the help. Override a method of {@code ModelCapabilities} only with a
 * proof.
 */
package io.lagzero.criteria;
