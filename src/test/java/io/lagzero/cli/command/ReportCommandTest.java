package io.lagzero.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.family.Family;
import io.lagzero.result.ResultFile;
import io.lagzero.search.random.Sampler;
import io.lagzero.testing.Cli;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class ReportCommandTest {
  private static final List<String> PLOTS =
      List.of("sequence", "autocorrelation", "information", "eigenvalues", "random", "noise", "drift");

  @TempDir
  Path folder;

  private Path result(String command, Object... more) {
    Path file = folder.resolve("result.json");
    Cli run = Cli.run(command, Stream.concat(Stream.of(more), Stream.of("--out", file)).toArray());
    assertThat(run.code()).as(run.err()).isZero();
    return file;
  }

  /** The page is well-formed XML too, so a strict parser can read it. */
  private Document page(Path input, Object... options) throws Exception {
    Path page = folder.resolve("page.html");
    Cli run = Cli.run("report", Stream.concat(Stream.of(input, "--out", page), Stream.of(options)).toArray());
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(Files.readString(page)).doesNotContainPattern("[\" (]-?(NaN|Infinity)|>null<");
    return parse(Files.readAllBytes(page));
  }

  private static Document parse(byte[] markup) throws Exception {
    return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(markup));
  }

  private static List<String> texts(Document page, String path) throws Exception {
    NodeList nodes = (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, page, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> nodes.item(i).getTextContent()).toList();
  }

  private static String text(Document page, String path) throws Exception {
    return String.join("\n", texts(page, path));
  }

  private static String verdict(Document page) throws Exception {
    return text(page, "//section[starts-with(@class,'verdict')]");
  }

  private Path plain(String sequence) throws IOException {
    return Files.writeString(folder.resolve("design.txt"), sequence);
  }

  @Test
  void showsAProvenDesignOnAPageThatLoadsNothing() throws Exception {
    Document page = page(result("construct paley -n 31 -k 6"), "--tr", "1.5");
    assertThat(verdict(page)).contains("Proven optimal", "Theorem 2.2", "white noise", "(5 time points, 7.5 s)");
    assertThat(texts(page, "//figure/@id")).isEqualTo(PLOTS);
    assertThat(texts(page, "//dl[@class='figures']//dd")).startsWith("0.13");
    assertThat(texts(page, "//figure[@id='autocorrelation']//tbody/tr[position()<6]/td[3]")).hasSize(5)
        .containsOnly("−1");
    assertThat(text(page, "//p[@class='methods']"))
        .contains("31 time points, one every 1.5 s, 46.5 s in all: 16 stimuli (1) and 15 rests (0)");
    assertThat(texts(page, "//script|//link|//img|//@src")).isEmpty();
    assertThat(texts(page, "//@href")).allMatch(link -> link.startsWith("data:"));
  }

  @Test
  void noLineBreaksWithinAnOption() throws Exception {
    Document page = page(result("construct m-sequence -n 31 -k 4 --no-prescan"));
    assertThat(texts(page, "//pre[@id='command']/span[@class='option']")).containsExactly("-n", "-k", "--no-prescan");
  }

  @Test
  void theCorrelationsNameTheirRows() throws Exception {
    Path events = Files.writeString(folder.resolve("events.tsv"),
        "onset\tduration\ttrial_type\n0\t1\tface\n9\t1\thouse seen from afar\n30\t1\tface\n");
    assertThat(texts(page(result("assess --tr 2 --volumes 30 --shuffles 0", events)),
        "//figure[@id='correlations']/div[@class='small']//text")).contains("face", "house seen …");
  }

  @Test
  void ringsThatWouldTangleOnAPhoneBecomeALine() throws Exception {
    Document page = page(result("construct paley -n 103 -k 36"));
    String ideal = "//figure[@id='eigenvalues']/div[@class='%s']//path[@stroke='#d55e00']/@d";
    assertThat(texts(page, ideal.formatted("large"))).isNotEmpty().allMatch(path -> path.contains("a5.5"));
    assertThat(texts(page, ideal.formatted("small"))).isNotEmpty().noneMatch(path -> path.contains("a5.5"));
  }

  @Test
  void theNoisePlotShowsWhatTheReferenceGives() throws Exception {
    Design design = Family.PALEY.design(31);
    double share = 100 * Reference.score(Problem.hrf(31, 6), design).value()
        / Reference.score(new Problem(31, 6, new ScannerModel(1, 0.6, 0, true), Criterion.A), design).value();
    String cell = text(page(plain(design.toString()), "-k", 6), "//figure[@id='noise']//tr[td[1]='0.6']/td[4]");
    assertThat(Double.parseDouble(cell)).isCloseTo(share, Offset.offset(1e-3));
  }

  @Test
  void savesThePlotsThatItsLinksHold() throws Exception {
    Path plots = folder.resolve("new/plots");
    Document page = page(result("construct paley -n 19 -k 4"), "--svg", plots);
    for (String name : PLOTS) {
      byte[] saved = Files.readAllBytes(plots.resolve(name + ".svg"));
      assertThat(parse(saved).getDocumentElement().getAttribute("xmlns")).isEqualTo("http://www.w3.org/2000/svg");
      String link = text(page, "//a[@download='" + name + ".svg']/@href");
      assertThat(saved).startsWith(Base64.getDecoder().decode(link.substring(link.indexOf(',') + 1)));
    }
  }

  @Test
  void warnsOfAPoorOrSingularDesign() throws Exception {
    assertThat(verdict(page(plain("1111100000".repeat(4) + "10"), "-k", 5)))
        .contains("worse than most random designs", "lagzero design -n 42 -k 5");
    Document singular = page(plain("10".repeat(20)), "-k", 5);
    assertThat(verdict(singular)).contains("singular", "cannot be estimated");
    assertThat(texts(singular, "//figure/@id")).isEqualTo(PLOTS.subList(0, 4));
  }

  @ParameterizedTest
  @CsvSource({"01, -k 1", "011, -k 2", "0000, -k 2", "1111, -k 1 --types 3", "1221121122, -k 3 --model contrast",
      "0120210011201220, -k 2 --model contrast --criterion MS", "0010111, -k 3 --max-run 1",
      "001011100110, -k 2 --drift none --rho -0.5 --detection 1 --criterion E"})
  void drawsTheSmallestAndOddestDesigns(String sequence, String options) throws Exception {
    Document page = page(plain(sequence), (Object[]) options.split(" "));
    assertThat(text(page, "//pre[@id='symbols']")).isEqualTo(sequence);
    assertThat(texts(page, "//figure/@id")).containsAll(PLOTS.subList(0, 4));
  }

  @Test
  void namesStayText() throws Exception {
    List<String> names = List.of("<b>", "</svg><script>x()</script>", "\"&amp;=1+1");
    StringBuilder events = new StringBuilder("onset\tduration\ttrial_type\n");
    Design design = Sampler.of(new Problem(40, 2, new ScannerModel(3, 0, 0, true), Criterion.A), 1).apply(0);
    IntStream.range(0, 40).filter(t -> design.symbol(t) > 0).forEach(t -> events.append(2 * t).append("\t1\t\"")
        .append(names.get(design.symbol(t) - 1).replace("\"", "\"\"")).append("\"\n"));
    Path table = Files.writeString(folder.resolve("<i>_events.tsv"), events);
    Path plots = folder.resolve("plots");
    Document page = page(table, "--tr", 2, "-n", 40, "-k", 2, "--types", 3, "--contrast", "<u>=1,-1,0", "--svg", plots);
    assertThat(texts(page, "//b|//i|//u|//script")).isEmpty();
    assertThat(text(page, "//p[@class='methods']")).contains(names);
    assertThat(texts(parse(Files.readAllBytes(plots.resolve("sequence.svg"))), "//text")).containsAll(names);
  }

  @ParameterizedTest
  @EnabledOnOs({OS.LINUX, OS.MAC})
  @CsvSource(delimiter = '|', value = {"construct paley -n 31 --insert 1 -k 4 | construct",
      "design --tr 2 --minutes 2 --hrf 16 --time 5m --quiet | design",
      "search random -n 30 -k 3 --count 100 --seed 5 --model contrast | search",
      "design -n 14 -k 9 --time 5m | design", "search local -n 14 -k 9 --criterion E --time 50ms | score",
      "design -n 30 -k 2 --rho 0.2 --drift none --no-prescan --contrast=-it's$(x)=1/3,-1 --detection 0.5 --tr 4.5 "
          + "--counts 6,7 --max-run 2 --min-gap 1 --max-gap 5 --criterion D --time 50ms | score"})
  void theMethodsCommandReproducesTheDesign(String command, String expected) throws Exception {
    Path file = result(command);
    String shown = text(page(file), "//pre[@id='command']");
    Path input = folder.resolve("input.txt");
    String recorder = "lagzero() { if [ \"$2\" = - ]; then cat > \"$0\"; fi; printf '%s\\n' \"$@\"; }; ";
    List<String> words = Cli.finish(new ProcessBuilder("sh", "-c", recorder + shown, input.toString())).out().lines()
        .map(word -> word.equals("-") ? input.toString() : word).toList();
    assertThat(words).startsWith(expected).doesNotContain("--out", "--quiet");
    ResultFile.Claim first = ResultFile.read(file).claims().get(0);
    ResultFile.Claim again = ResultFile.read(result(expected, words.stream().skip(1).toArray())).claims().get(0);
    assertThat(again.design()).isEqualTo(first.design());
    assertThat(again.problem()).isEqualTo(first.problem());
    assertThat(again.phi()).isEqualTo(first.phi());
  }

  @Test
  void plotsEfficiencyAgainstNForFamilies() throws Exception {
    Path file = result("families -n 30..33 -k 4,5 --only paley,block");
    Document page = page(file);
    assertThat(texts(page, "//figure/@id")).containsExactly("efficiency-k4", "efficiency-k5");
    assertThat(texts(page, "//div[@aria-label='Summary']//tbody/tr[1]/td")).startsWith("4", "paley", "3", "3");
    assertThat(text(page(file, "--design", 2), "//pre[@id='symbols']")).isEqualTo(Family.PALEY.design(31).toString());
    assertThat(texts(page(result("families -n 31 -k 3 --rho 0.3 --criterion MS --only paley,block")), "//figure/@id"))
        .containsExactly("efficiency-k3");
  }

  @Test
  void saysWhenAProofRestsOnASearch() throws Exception {
    assertThat(verdict(page(result("search exhaustive -n 14 -k 9")))).contains("Proven optimal", "verify --rerun");
  }

  @Test
  void writesNoPageForAFalseClaimOrBadOptions() throws IOException {
    Path file = result("construct paley -n 19 -k 9");
    Path page = folder.resolve("page.html");
    assertThat(Cli.run("report --design 2 --out", page, file).err()).contains("between 1 and 1");
    assertThat(Cli.run("report --names a,b --out", page, file).err()).contains("one name for each type");
    assertThat(Cli.run("report --out", page, file, "--svg", Files.createFile(folder.resolve("plots"))).err())
        .contains("needs a folder");
    assertThat(Cli.run("report --out", file, file).err()).contains("would overwrite");
    Files.writeString(file, Files.readString(file).replace("\"bounded\"", "\"optimal\""));
    assertThat(Cli.run("report --out", page, file).code()).isEqualTo(1);
    assertThat(page).doesNotExist();
  }
}
