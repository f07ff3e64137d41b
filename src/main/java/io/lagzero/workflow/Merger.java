package io.lagzero.workflow;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.json.Json;
import io.lagzero.result.json.ResultJson;
import io.lagzero.result.json.SweepJson;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.Shard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.search.sweep.Sweep;
import io.lagzero.search.sweep.SweepRun;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Joins the shards of one search. The result is complete, and can prove something, only if their cover is whole. */
@Internal
public final class Merger {
  private static final int MOST_NAMED = 20;

  private record Part(Path file, SweepState state, String backend, @Nullable BigDecimal tr) {}

  private Merger() {}

  /**
   * Joins result files or checkpoints. Its notes name the shards that are missing or unfinished.
   *
   * @throws BadInputException if a file is damaged, belongs to another search or repeats another's work
   */
  public static Result merge(List<Path> files) {
    if (files.isEmpty()) {
      throw new BadInputException("there are no files to merge");
    }
    List<Part> parts = files.stream().map(Merger::read).toList();
    Part model = commonest(parts);
    Sweep sweep = Sweeps.of(model.state().spec());
    SweepRun run = new SweepRun(sweep, Shard.WHOLE);
    List<String> foreign = new ArrayList<>();
    for (Part part : parts) {
      run.state().differenceFrom(part.state()).ifPresent(why -> foreign.add(part.file() + " (" + why + ")"));
    }
    if (!foreign.isEmpty()) {
      throw new BadInputException("foreign shards, from another search than " + model.file() + ": " + some(foreign));
    }
    refuseRepeats(parts);
    for (Part part : parts) {
      run.absorb(part.state());
      run.addSeconds(part.state().seconds());
    }
    Result result = run.result(parts.stream().map(Part::backend).distinct().sorted().collect(Collectors.joining("+")));
    List<String> notes = new ArrayList<>(gaps(parts, run.left(), sweep.units()));
    notes.addAll(result.notes());
    List<BigDecimal> trs = parts.stream().map(Part::tr).filter(Objects::nonNull).distinct().toList();
    if (trs.size() > 1) {
      notes.add("The shards give different TRs, so the result states none.");
    }
    return new Result(result.designs(), result.stats(), notes, result.sweep())
        .withTr(trs.size() == 1 ? trs.get(0) : null);
  }

  private static Part read(Path file) {
    return Json.read(file, root -> {
      if (!root.has("search")) {
        throw new BadInputException("it is neither a result nor a checkpoint of a random or exhaustive search");
      }
      if (!root.has("designs")) {
        return new Part(file, SweepJson.read(root), "checkpoint", null);
      }
      ResultFile result = ResultJson.read(root);
      return new Part(file, Objects.requireNonNull(result.sweep()), result.stats().backend(),
          result.claims().isEmpty() ? null : result.claims().get(0).legend().tr());
    });
  }

  /** The majority says which search is meant, so that a stray file is named even if it comes first. */
  private static Part commonest(List<Part> parts) {
    Map<SweepSpec, Long> votes =
        parts.stream().collect(Collectors.groupingBy(part -> part.state().spec(), Collectors.counting()));
    return Collections.max(parts, Comparator.comparing(part -> votes.getOrDefault(part.state().spec(), 0L)));
  }

  private static void refuseRepeats(List<Part> parts) {
    List<String> repeats = new ArrayList<>();
    Ranges seen = Ranges.EMPTY;
    for (Part part : parts) {
      Ranges done = part.state().done();
      if (seen.overlaps(done)) {
        Part first = parts.stream().filter(other -> other.state().done().overlaps(done)).findFirst().orElseThrow();
        repeats.add("shard " + part.state().shard() + " in " + part.file() + " repeats " + first.file());
      }
      seen = seen.plus(done);
    }
    if (!repeats.isEmpty()) {
      throw new BadInputException("repeated shards: " + some(repeats));
    }
  }

  /** Names the gaps in terms of the finest division among the files. */
  private static List<String> gaps(List<Part> parts, Ranges left, long units) {
    int total = parts.stream().mapToInt(part -> part.state().shard().total()).max().orElse(1);
    Set<Shard> given = parts.stream().map(part -> part.state().shard()).collect(Collectors.toSet());
    List<String> missing = new ArrayList<>();
    List<String> unfinished = new ArrayList<>();
    for (int index = 0; index < Math.min(total, units) && missing.size() <= MOST_NAMED; index++) {
      Shard shard = new Shard(index, total);
      if (left.overlaps(shard.of(units))) {
        (given.contains(shard) ? unfinished : missing).add(shard.toString());
      }
    }
    List<String> notes = new ArrayList<>();
    if (!missing.isEmpty()) {
      notes.add("Missing shards: " + some(missing) + ".");
    }
    if (!unfinished.isEmpty()) {
      notes.add("Unfinished shards: " + some(unfinished) + ".");
    }
    return notes;
  }

  private static String some(List<String> items) {
    return items.size() <= MOST_NAMED ? String.join(", ", items)
        : String.join(", ", items.subList(0, MOST_NAMED)) + " and more";
  }
}
