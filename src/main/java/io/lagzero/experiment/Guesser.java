package io.lagzero.experiment;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A participant who counts what follows what, and guesses each trial from the earlier ones alone. Counting over the
 * whole experiment would instead make any short sequence look predictable.
 */
final class Guesser {
  private final int memory;
  /** For the kinds of the last trials, how often each kind came next. */
  private final Map<List<Integer>, Map<Integer, Integer>> successors = new HashMap<>();

  private Guesser(int memory) {
    this.memory = memory;
  }

  /** Null if all trials are of one kind. A trial's kind is the set of its first events' types. */
  static Assessment.@Nullable Predictability predictability(Experiment experiment) {
    Map<Set<String>, Integer> kinds = new HashMap<>();
    List<List<Set<String>>> onsets = experiment.runs().stream().map(run -> experiment.trials(run).stream()
        .map(trial -> trial.stream().map(Event::type).collect(Collectors.toSet())).toList()).toList();
    Set<Set<String>> later = laterPhases(onsets);
    List<List<Integer>> runs = onsets.stream().map(run -> run.stream().filter(types -> !later.contains(types))
        .map(types -> kinds.computeIfAbsent(types, unseen -> kinds.size())).toList()).toList();
    if (kinds.size() < 2) {
      return null;
    }
    int[] counts = new int[kinds.size()];
    runs.forEach(run -> run.forEach(kind -> counts[kind]++));
    double trials = Arrays.stream(counts).sum();
    return new Assessment.Predictability(Arrays.stream(counts).max().orElseThrow() / trials,
        new Guesser(1).hits(runs) / trials, new Guesser(2).hits(runs) / trials);
  }

  /**
   * The kinds that only continue a trial, as {@code recall.probe} does if it and {@code recall.cue} always come as a
   * pair. The events alone decide, so a plan and its exported files agree.
   */
  private static Set<Set<String>> laterPhases(List<List<Set<String>>> runs) {
    Map<Set<String>, Set<Set<String>>> before = new HashMap<>();
    Map<Set<String>, Set<Set<String>>> after = new HashMap<>();
    for (List<Set<String>> run : runs) {
      Set<String> last = Set.of();
      for (Set<String> kind : run) {
        before.computeIfAbsent(kind, unseen -> new HashSet<>()).add(last);
        after.computeIfAbsent(last, unseen -> new HashSet<>()).add(kind);
        last = kind;
      }
    }
    return before.keySet().stream().filter(kind -> {
      Set<Set<String>> earlier = before.getOrDefault(kind, Set.of());
      Set<String> last = earlier.iterator().next();
      return earlier.size() == 1 && Set.of(kind).equals(after.get(last)) && ofOneCondition(last, kind);
    }).collect(Collectors.toSet());
  }

  private static boolean ofOneCondition(Set<String> first, Set<String> second) {
    List<String> prefixes = Stream.concat(first.stream(), second.stream())
        .map(type -> type.substring(0, type.indexOf('.') + 1)).distinct().toList();
    return !first.isEmpty() && prefixes.size() == 1 && !prefixes.get(0).isEmpty();
  }

  private double hits(List<List<Integer>> runs) {
    double hits = 0;
    for (List<Integer> run : runs) {
      for (int trial = 0; trial < run.size(); trial++) {
        double hit = 0;
        // The longest history that has been seen before decides.
        for (int length = 0; length <= Math.min(memory, trial); length++) {
          Map<Integer, Integer> next =
              successors.computeIfAbsent(run.subList(trial - length, trial), unseen -> new HashMap<>());
          hit = next.isEmpty() ? hit : chance(next, run.get(trial));
          next.merge(run.get(trial), 1, Integer::sum);
        }
        hits += hit;
      }
    }
    return hits;
  }

  /** The chance of naming a kind, where a tie for the most frequent is drawn by lot. */
  private static double chance(Map<Integer, Integer> counts, int kind) {
    int most = Collections.max(counts.values());
    return counts.getOrDefault(kind, 0) == most ? 1.0 / Collections.frequency(counts.values(), most) : 0;
  }
}
