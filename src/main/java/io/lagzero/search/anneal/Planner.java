package io.lagzero.search.anneal;

import io.lagzero.design.BadInputException;
import io.lagzero.design.DisagreementException;
import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.AssessSettings;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.Assessor;
import io.lagzero.experiment.ContrastVariances;
import io.lagzero.experiment.EventsReference;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Hrf;
import io.lagzero.experiment.Run;
import io.lagzero.experiment.plan.BalancedOrder;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.experiment.plan.PlanRules;
import io.lagzero.experiment.plan.PlanSettings;
import io.lagzero.experiment.plan.Plans;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.experiment.plan.ProtocolReader;
import io.lagzero.experiment.plan.Timetable;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.search.Draft;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the plans of a protocol. Every figure that it returns is the reference's. */
public final class Planner {
  private static final int MOST_SAMPLES = 101;
  private static final int FEWEST_SAMPLES = 5;
  /** About the multiplications that the random schedules may take. */
  private static final double SAMPLING_WORK = 2e8;
  /** The reference's operations for one value of a response, and over the cube of the order for the variances. */
  private static final double SAMPLE_WORK = 400;
  private static final double FACTORING_WORK = 3;
  private static final long MAX_SIZE = 30_000_000;

  /** Runs, with the reference's criterion under each response. */
  private record Scored(List<Schedule> runs, List<Double> values) {}

  private final Protocol protocol;
  private final PlanSettings settings;
  private final AssessSettings advice;
  private final int threads;
  private final Monitor monitor;
  private final Timetable timetable;
  private final int[] balanced;
  private final SplitMix64 random;
  private final Budget budget;
  private final List<Analysis> analyses;
  private final List<Responses> responses;
  private final List<Relaxation> relaxations;
  private final List<String> notes = new ArrayList<>();
  /** For each peak, the least criterion that any search has found. */
  private final double[] bests;
  /** The shares of the budget that searches have yet to use. */
  private double shares;

  private Planner(Protocol protocol, PlanSettings settings, int threads, Monitor monitor) {
    long began = System.nanoTime();
    this.monitor = monitor;
    this.protocol = protocol;
    this.settings = settings;
    this.threads = threads;
    advice = new AssessSettings(settings.noise(), settings.alpha(), 0, settings.seed());
    timetable = new Timetable(protocol);
    analyses = protocol.peak() == null ? List.of(protocol.analysis())
        : protocol.peaks().stream().map(protocol::analysisAt).toList();
    Experiment.atMost((long) analyses.size() * protocol.types().size() * protocol.analysis().basis().columns()
        * timetable.volumes() * protocol.runs(), MAX_SIZE, "regressors times volumes times peaks in a plan");
    balanced = BalancedOrder.of(protocol);
    random = new SplitMix64(SplitMix64.stream(settings.seed()));
    responses = responses(timetable);
    relaxations = settings.costs() ? Relaxation.of(timetable) : List.of();
    bests = new double[analyses.size()];
    Arrays.fill(bests, Double.POSITIVE_INFINITY);
    shares = (settings.top() + relaxations.size()) * sharesOfAPlan() + protocol.peaks().size();
    budget = new Budget(settings, monitor, began, scoringSeconds());
  }

  /** A guess at what follows the last search: its values, the random schedules, and each plan's assessment. */
  private double scoringSeconds() {
    double order = responses.get(0).regressors;
    double samples = protocol.trials() * Hrf.LENGTH / protocol.tr();
    double operations = FACTORING_WORK * order * order * order + protocol.runs()
        * (SAMPLE_WORK * samples + order * (timetable.volumes() + order) * (1 + responses.get(0).terms));
    return operations / 1e9 * (analyses.size() + FEWEST_SAMPLES + 1 + 2 * settings.top());
  }

  /** Searches on so many threads, and ends early, with what it has, if the monitor says so. */
  public static Plans plan(Protocol protocol, PlanSettings settings, int threads, Monitor monitor) {
    return new Planner(protocol, settings, threads, monitor).run();
  }

  /**
   * A search under all peaks makes as many moves as one under a single peak, or it would be judged against weaker
   * plans. Each of its moves takes as long as one for every peak.
   */
  private double sharesOfAPlan() {
    return settings.moves() == null ? analyses.size() : 1;
  }

  private List<Responses> responses(Timetable table) {
    return analyses.stream().map(analysis -> new Responses(table, analysis)).toList();
  }

  private Plans run() {
    Start first = Start.draw(timetable, balanced, List.of(), random);
    monitor.phase(Phase.SEARCHING);
    List<Scored> specialists = specialists(first);
    boolean peaksKnown = !budget.stopped();
    List<Scored> found = unlikePlans(first, specialists);
    List<Plan.Cost> costs = costs(first, found.get(0));
    boolean interrupted = budget.stopped();
    double seconds = budget.elapsed();
    monitor.phase(Phase.SCORING);
    double typical = typical(first);
    noteShortfalls(first, found.size(), interrupted);
    List<Plan> plans = found.stream().map(each -> new Plan(protocol, settings.criterion(), assess(each), typical,
        peaksKnown ? peaks(each) : List.of(), costs)).toList();
    return new Plans(plans, budget.tried(), seconds, interrupted);
  }

  /** The median of random schedules that keep the rules. */
  private double typical(Start first) {
    Landscape landscape = new Landscape(first, settings.criterion(), List.of(protocol.peak() == null
        ? responses.get(0) : new Responses(timetable, protocol.analysis())), List.of(1.0));
    double work = landscape.algebra() + protocol.runs()
        * (5000.0 * protocol.trials() + timetable.volumes() * Math.pow(responses.get(0).regressors, 2));
    int count = (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, SAMPLING_WORK / work)) | 1;
    Chain chain = new Chain(landscape, 0);
    List<Scored> samples = new ArrayList<>();
    while (samples.size() < FEWEST_SAMPLES || samples.size() < (budget.stopped() ? count / 3 : count)) {
      List<Schedule> runs = Stream.generate(() -> Start.shuffled(timetable, balanced, first.excess(), random))
          .limit(protocol.runs()).toList();
      chain.moveTo(runs);
      samples.add(new Scored(runs, List.of(chain.value())));
    }
    samples.sort(Comparator.comparingDouble(sample -> sample.values().get(0)));
    return reference(experiment(samples.get(samples.size() / 2).runs()));
  }

  /** The best plan for each peak alone. */
  private List<Scored> specialists(Start start) {
    List<Scored> found = new ArrayList<>();
    for (int peak = 0; peak < protocol.peaks().size(); peak++) {
      found.add(anneal(new Landscape(start, settings.criterion(), List.of(responses.get(peak)), List.of(1.0)), 1,
          drafting(List.of())));
      noteBests(found.get(peak));
      if (budget.isOver()) {
        break;
      }
    }
    return found;
  }

  /** Best first. Each is unlike those that were found before it. */
  private List<Scored> unlikePlans(Start first, List<Scored> specialists) {
    List<Scored> found = new ArrayList<>();
    List<Scored> rivals = new ArrayList<>(specialists);
    if (rivals.isEmpty() || !budget.isOver()) {
      rivals.add(0, anneal(landscape(first, responses), sharesOfAPlan(), drafting(found)));
    }
    found.add(Collections.min(rivals, Comparator.comparingDouble(this::worst)));
    while (found.size() < settings.top() && !budget.stopped()) {
      Start start = Start.draw(timetable, balanced, found.stream().map(Scored::runs).toList(), random);
      Scored next = anneal(landscape(start, responses), sharesOfAPlan(), drafting(found));
      List<Run> runs = experiment(next.runs()).runs();
      if (next.values().contains(Double.POSITIVE_INFINITY)
          || (start.distance() == 0 && found.stream().anyMatch(each -> experiment(each.runs()).runs().equals(runs)))) {
        break;
      }
      noteLikeness(start);
      found.add(next);
    }
    found.forEach(this::noteBests);
    found.sort(Comparator.comparingDouble(this::worst));
    draft(found.stream().map(Scored::runs).toList());
    return found;
  }

  /** Keeps the leader of a search, after the finished plans, for when the reference cannot be waited for. */
  private Consumer<List<Schedule>> drafting(List<Scored> finished) {
    return leader -> draft(Stream.concat(finished.stream().map(Scored::runs), Stream.of(leader)).toList());
  }

  private void draft(List<List<Schedule>> plans) {
    monitor.draft(() -> Draft.ofSchedules(plans.stream().map(this::experiment).toList()));
  }

  private List<Plan.Cost> costs(Start first, Scored plan) {
    List<Plan.Cost> costs = new ArrayList<>();
    for (Relaxation relaxation : relaxations) {
      if (!budget.stopped()) {
        Timetable looser = new Timetable(relaxation.protocol());
        Scored freer = anneal(landscape(first.under(looser), responses(looser)), sharesOfAPlan(), leader -> {});
        costs.add(new Plan.Cost(relaxation.rule(), Math.max(0, 1 - worst(freer) / worst(plan))));
      }
    }
    // A search that was cut short would make its rule look cheap.
    return budget.stopped() ? List.of() : costs;
  }

  private Landscape landscape(Start start, List<Responses> all) {
    return new Landscape(start, settings.criterion(), all, IntStream.range(0, bests.length).mapToObj(this::scale)
        .toList());
  }

  private double scale(int response) {
    return protocol.peak() == null || Double.isInfinite(bests[response]) ? 1 : bests[response];
  }

  private double worst(Scored scored) {
    return IntStream.range(0, bests.length).mapToDouble(i -> scored.values().get(i) / scale(i)).max().orElseThrow();
  }

  private void noteBests(Scored scored) {
    Arrays.setAll(bests, i -> Math.min(bests[i], scored.values().get(i)));
  }

  private Scored anneal(Landscape landscape, double share, Consumer<List<Schedule>> leaders) {
    List<Schedule> runs = budget.isOutOfTime() ? landscape.start().runs()
        : new Annealer(landscape, budget, share / shares, threads, random.nextLong()).run(leaders);
    leaders.accept(runs);
    shares -= share;
    Experiment experiment = experiment(runs);
    return new Scored(runs, analyses.stream().map(each -> reference(experiment.withAnalysis(each))).toList());
  }

  private Experiment experiment(List<Schedule> runs) {
    return protocol.experiment(runs.stream().map(Schedule::toRun).toList());
  }

  private double reference(Experiment experiment) {
    EventsReference.Information information = new EventsReference(experiment).information(experiment.runs());
    return settings.criterion().of(new ContrastVariances(experiment, information).phi());
  }

  private List<Plan.Peak> peaks(Scored scored) {
    List<Double> seconds = protocol.peaks();
    return IntStream.range(0, seconds.size())
        .mapToObj(i -> new Plan.Peak(seconds.get(i), scored.values().get(i), bests[i])).toList();
  }

  private Assessment assess(Scored scored) {
    Experiment experiment = experiment(scored.runs());
    List<String> broken = new PlanRules(timetable, balanced).broken(experiment);
    if (!broken.isEmpty()) {
      throw new DisagreementException("the search made a plan whose " + broken.get(0));
    }
    Assessment assessment = ProtocolReader.namingKeys(() -> Assessor.assess(experiment, advice, notes));
    for (Assessment.Estimate estimate : assessment.estimates()) {
      if (estimate.whyNot() != null) {
        throw new BadInputException("no schedule was found in which '" + estimate.name() + "' can be estimated: "
            + estimate.whyNot());
      }
    }
    return assessment;
  }

  private void noteLikeness(Start start) {
    String note = "The rules leave few different orders, so some runs " + (start.distance() == 0 ? "may be the same."
        : start.distance() == 1 ? "may have the same order, at other times." : "may have similar orders.");
    if (start.distance() < Start.wantedDistance(protocol) && !notes.contains(note)) {
      notes.add(note);
    }
  }

  private void noteShortfalls(Start first, int plans, boolean interrupted) {
    noteLikeness(first);
    if (first.excess() > 0) {
      notes.add("No order was found that is counterbalanced" + (protocol.maxRepeat() == null ? "" : " under max_repeat")
          + ". Each run comes as near as any that was: its counts lie outside their limits by at most "
          + first.excess() + " in all.");
    }
    if (interrupted) {
      notes.add("The search was interrupted. This is the best that it had found.");
    } else if (plans < settings.top()) {
      notes.add("The search found no further plan that is unlike these.");
    }
  }
}
