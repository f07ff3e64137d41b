package io.lagzero.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files are read or refused. No other exception leaves a parser. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 300);
  private static final List<String> PIECES = List.of("", "0", "1", "2", "-", "-1", "+", ".", ",", ";", "\t", " ", "\n",
      "\r", "\"", "\"\"", "'", "#", "%", "*", ":", "[", "]", "(", "{", "}", "=", "/", "e", "1e999", "1e-999", "-0",
      "99999999999999999999", "2147483647", "16384", "n/a", "NaN", "null", "true", "[]", "{}", "onset", "trial_type",
      "x <- ", "[1] ", "Columns 1 through 2\n", "\u0000", "\u00ff\u00fe", "\u00e2\u0088\u0092", "\u00c2\u00a0",
      "\u00e2\u0080\u00a8", "\u000b", "\u00f0\u009f\u0098\u0080", "\u00d9\u00a3");
  private static final Pattern TOKEN = Pattern.compile("[\\w.+-]++|\"[^\"\n]*+\"");
  private static final List<UnaryOperator<ReadOptions>> OPTIONS = List.of(ReadOptions::snap, ReadOptions::plain,
      ReadOptions::ignorePrescan, ReadOptions::ignoreWeights, options -> options.n(13), options -> options.censor(4),
      options -> options.skip(1), options -> options.events("all"), options -> options.typeColumn("none"),
      options -> options.decimal(ReadOptions.Mark.COMMA), options -> options.signs(ReadOptions.Signs.MINUS),
      options -> options.onsetColumn("onset"), options -> options.durationColumn("none"),
      options -> options.typeColumn("x"), options -> options.typeColumn("trial_type"),
      options -> options.unit(ReadOptions.Unit.SCANS), options -> options.durations(ReadOptions.Durations.FILL));

  @TempDir
  Path folder;

  @ParameterizedTest
  @EnumSource
  void timingFiles(TimingFormat format) throws IOException {
    List<Path> files = new Inputs(folder).export(format, List.of("a", "b"), Design.parse("0120210120021"));
    fuzz(files, () -> RoundTripTest.options(format, "2.5", 13));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0010111010|1001011011|0 1 1 0 1|-1,1,1,-1|1.0 0.0 1.0|+-+-|",
      "\"\",\"x\"|\"1\",0|\"2\",1|\"3\",1|", "id;sequence|a;0010111|b;0110101|", "x = [1 -1 1| -1 1];|",
      ",0,1,2|0,0,1,1|1,1,0,1|", "[[0, 1, 1],|[true, 0.0, 1], \"0110\"]",
      "[{\"x\": 1, \"y\": 0}, {\"x\": 0, \"y\": 1}]", "colour,x|red,1|#ff0000,0|grey,1|"})
  void plainFiles(String text) throws IOException {
    fuzz(List.of(new Inputs(folder).write("d.txt", text)), ReadOptions::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"search random -n 20 -k 3 --count 50 --top 2 --criterion phi:2",
      "search exhaustive -n 8 -k 3 --shard 0/2",
      "search random -n 30 -k 2 --count 50 --top 1 --rho 0.3 --contrast d=1,-1 --counts 8,8 --max-run 4"})
  void resultFiles(String command) throws IOException {
    Path file = folder.resolve("result.json");
    Cli.run(command + " --json --backend cpu --out", file).json();
    fuzz(List.of(file), ReadOptions::new);
  }

  private static void fuzz(List<Path> files, Supplier<ReadOptions> defaults) throws IOException {
    int refused = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Path file = files.get(random.nextInt(files.size()));
      String whole = Files.readString(file, StandardCharsets.ISO_8859_1);
      String damaged = whole;
      do {
        damaged = damage(damaged, random);
      } while (random.nextBoolean());
      replace(file, damaged);
      try {
        for (ReadDesign read : Inputs.read(vary(defaults.get(), random), random.nextInt(5) > 0 ? 2 : 35, files)) {
          assertThat(read.notes(Problem.hrf(20, 5))).doesNotContainNull();
        }
      } catch (BadInputException e) {
        assertThat(e.getMessage()).as("seed %d", seed).contains(String.valueOf(file.getParent()))
            .doesNotContain("Exception");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + ":\n" + damaged, e);
      }
      replace(file, whole);
    }
    assertThat(refused).as("refusals").isStrictlyBetween(0, ROUNDS);
  }

  /** A new file is far quicker than a truncated one, which some file systems write through to the disk. */
  private static void replace(Path file, String content) throws IOException {
    Files.delete(file);
    Files.writeString(file, content, StandardCharsets.ISO_8859_1);
  }

  private static ReadOptions vary(ReadOptions options, SplittableRandom random) {
    return switch (random.nextInt(10)) {
      case 0 -> vary(options.format(pick(List.of(TimingFormat.values()), random)), random);
      case 1 -> vary(options.layout(pick(List.of(ReadOptions.Layout.values()), random)), random);
      case 2, 3, 4 -> vary(pick(OPTIONS, random).apply(options), random);
      default -> options;
    };
  }

  private static String damage(String text, SplittableRandom random) {
    int at = random.nextInt(text.length() + 1);
    int next = Math.min(text.length(), at + 1);
    int later = Math.min(text.length(), at + random.nextInt(30));
    Matcher token = TOKEN.matcher(text);
    return switch (random.nextInt(12)) {
      case 0 -> text.substring(0, at);
      case 1 -> text.substring(0, at) + text.substring(later);
      case 2 -> text.substring(0, later) + text.substring(at);
      case 3, 4 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(next);
      case 5, 6, 7 -> text.substring(0, at) + pick(PIECES, random) + text.substring(at);
      default -> token.find(at) && token.find()
          ? text.substring(0, token.start()) + pick(PIECES, random) + text.substring(token.end()) : text;
    };
  }

  private static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
