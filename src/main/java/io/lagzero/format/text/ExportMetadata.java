package io.lagzero.format.text;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.TimingFormat;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an export says of itself where its format has room for a comment, so that it can be read back without options.
 * It is one line, such as {@code lagzero format=afni tr=2 n=132 prescan=8 censor=8 type=1 names=face/house}.
 *
 * @param lengths N of each run in the file
 * @param prescan the number of time points of the pre-scan period
 * @param censor the number of volumes from time 0 to the first analysed one
 * @param type the one type that the file holds, or 0 for all
 */
public record ExportMetadata(TimingFormat format, BigDecimal tr, List<Integer> lengths, int prescan, int censor,
    int type,
    List<String> names) {
  private static final Pattern START = Pattern.compile("(?i)lagzero[\\s,;\"]{1,9}format=");

  /** The metadata in a text, or null. A spreadsheet may have put separators between its words. */
  public static @Nullable ExportMetadata find(String place, String text) {
    Matcher start = START.matcher(text);
    if (!start.find()) {
      return null;
    }
    Map<String, String> fields = new HashMap<>();
    Matcher field = Pattern.compile("([a-zA-Z]{1,9})=(\\d{1,9},\\d{1,20}|[^\\s,;\"]*+)").matcher(text);
    for (field.region(start.start(), text.length()); field.find();) {
      fields.put(field.group(1).toLowerCase(Locale.ROOT), field.group(2));
    }
    try {
      return new ExportMetadata(TimingFormat.parse(fields.getOrDefault("format", "")),
          Decimals.checkTr(new BigDecimal(fields.getOrDefault("tr", "").replace(',', '.'))),
          parts(fields, "n").map(each -> count(each, 1, Limits.MAX_N)).toList(),
          count(fields.getOrDefault("prescan", ""), 0, Limits.MAX_K),
          count(fields.getOrDefault("censor", ""), 0, Limits.MAX_K),
          count(fields.getOrDefault("type", "0"), 0, (int) parts(fields, "names").count()),
          parts(fields, "names").map(name -> URLDecoder.decode(name, StandardCharsets.UTF_8)).toList());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(place + ": the comment that lagzero wrote is damaged; remove it, and give "
          + Setting.TR + ", " + Setting.N + " and " + Setting.CENSOR, e);
    }
  }

  private static Stream<String> parts(Map<String, String> fields, String key) {
    return Arrays.stream(fields.getOrDefault(key, "").split("/", -1));
  }

  private static int count(String text, int least, int most) {
    int count = Decimals.whole(text, most);
    if (count < least) {
      throw new NumberFormatException(text);
    }
    return count;
  }

  /** Whether two files may be types of the same export. */
  public boolean sameExport(ExportMetadata other) {
    return tr.compareTo(other.tr) == 0 && lengths.equals(other.lengths) && prescan == other.prescan
        && censor == other.censor && names.equals(other.names);
  }

  /** The metadata as a comment line. */
  public String comment() {
    return "# " + this + "\n";
  }

  @Override
  public String toString() {
    return "lagzero format=" + format + " tr=" + Decimals.text(tr)
        + " n=" + lengths.stream().map(String::valueOf).collect(Collectors.joining("/"))
        + " prescan=" + prescan + " censor=" + censor + (type == 0 ? "" : " type=" + type) + " names="
        + names.stream().map(name -> URLEncoder.encode(name, StandardCharsets.UTF_8)).collect(Collectors.joining("/"));
  }
}
