package io.lagzero.cli;

import io.lagzero.criteria.Score;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import java.io.PrintWriter;

/** The readable form of a result. */
final class ResultTable {
  private ResultTable() {}

  static void print(Result result, PrintWriter out) {
    Table table = new Table("#", "N", "K", "Phi_A", "Phi_D", "Phi_E", "verdict", "efficiency", "sequence");
    int place = 1;
    for (ScoredDesign each : result.designs()) {
      Score score = each.score();
      table.row("" + place++, "" + each.problem().n(), "" + each.problem().k(), Table.number(score.phiA()),
          Table.number(score.phiD()), Table.number(score.phiE()), each.verdict().status().label(),
          Table.efficiency(each.verdict()), each.design().toString());
    }
    table.print(out);
    result.notes().forEach(out::println);
    out.println(result.stats());
  }
}
