package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Constraints;
import io.lagzero.design.Internal;
import io.lagzero.engine.Backend;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Shard;
import io.lagzero.result.SweepSpec;
import io.lagzero.result.SweepState;
import io.lagzero.search.Monitor;
import io.lagzero.search.sweep.SweepRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Rechecks results with the reference alone. Only a search that is run again uses a back end. */
@Internal
public final class Verifier {
  private Verifier() {}

  /** Rechecks every claim that needs no search, and lists those that do. */
  public static Verification verify(ResultFile file) {
    return verify(file, spec -> Optional.empty());
  }

  /** The same, but it repeats the searches too. The claims of one that the monitor stops stay unconfirmed. */
  public static Verification rerun(ResultFile file, Backend backend, Monitor monitor) {
    return verify(file, spec -> {
      SweepState state = file.sweep();
      SweepRun run = new SweepRun(Sweeps.of(spec), state == null || state.isWhole() ? Shard.WHOLE : state.shard());
      run.work(run.left(), backend, monitor);
      return run.left().isEmpty() ? Optional.of(run.result(backend.name())) : Optional.empty();
    });
  }

  /** Checks plain designs. They claim only to obey their constraints, and count as proven if each is optimal. */
  public static Verification verify(List<ScoredDesign> designs) {
    VerifierFindings findings = new VerifierFindings(new ArrayList<>(), 0);
    for (int i = 0; i < designs.size(); i++) {
      Constraints constraints = designs.get(i).problem().constraints();
      if (!constraints.isNone()) {
        findings.about(i + 1).check("constraints", constraints.violation(designs.get(i).design()).orElse(null));
      }
    }
    return new Verification(designs, findings.all(),
        !designs.isEmpty() && designs.stream().allMatch(each -> each.verdict().isOptimal()));
  }

  private static Verification verify(ResultFile file, Function<SweepSpec, Optional<Result>> search) {
    VerifierFindings findings = new VerifierFindings(new ArrayList<>(), 0);
    Verification found = recheck(file, search, findings);
    for (int place : file.altered()) {
      findings.about(place).check("checksum", (place == 0 ? "the stats" : "the sequence or the verdict")
          + " changed after the file was written");
    }
    return new Verification(found.designs(), findings.all(), found.proven());
  }

  private static Verification recheck(
      ResultFile file, Function<SweepSpec, Optional<Result>> search, VerifierFindings findings) {
    List<ResultFile.Claim> claims = file.claims();
    List<ScoredDesign> designs = new ArrayList<>();
    for (int i = 0; i < claims.size(); i++) {
      VerifierFigures.recheck(claims.get(i), findings.about(i + 1)).ifPresent(designs::add);
    }
    if (designs.size() < claims.size()) {
      return new Verification(designs, findings.all(), false);
    }
    VerifierSearch record = new VerifierSearch(file, designs, findings);
    record.recheck();
    // A search can take days, and nothing that it finds could save a file that is already shown to be false.
    boolean sound = file.altered().isEmpty() && new Verification(designs, findings.all(), false).holds();
    Map<Problem, ScoredDesign> optima = record.repeat(sound ? search : spec -> Optional.empty());
    VerifierVerdicts verdicts = new VerifierVerdicts(claims, designs, record.isExhaustive(), optima);
    List<ScoredDesign> confirmed = new ArrayList<>();
    Map<Problem, Boolean> proven = new HashMap<>();
    boolean open = false;
    for (int i = 0; i < claims.size(); i++) {
      ScoredDesign design = verdicts.recheck(claims.get(i).verdict(), designs.get(i), findings.about(i + 1));
      confirmed.add(design);
      proven.merge(design.problem(), design.verdict().isOptimal(), Boolean::logicalOr);
      open |= claims.get(i).verdict().isOptimal() && !design.verdict().isOptimal();
    }
    return new Verification(confirmed, findings.all(), !open && !proven.isEmpty() && !proven.containsValue(false));
  }
}
