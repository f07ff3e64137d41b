package io.lagzero.result.file;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Refuses an output that would replace an input, an input's sidecar or another output. Files are compared and not
 * their names, so links of either kind and linked folders change nothing.
 */
public final class FileGuard {
  /** Where the system has this name, it leads to the file that standard input was redirected from. */
  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");
  private static final Pattern NAME = Pattern.compile("(?i)(.+?)(?:(\\.(?:tsv|csv|xlsx))|\\.[^.]*)?(?:\\.gz)?");
  private static final Pattern FORMAT_VERSION = Pattern.compile("\"format\"\\s*:\\s*\\d");
  private static final int MOST_LINKS = 40;
  private static final int HEAD = 256;

  /** What each file is to the user, by its {@link #identity}. */
  private final Map<Object, String> roles = new HashMap<>();

  /** Protects these inputs and their sidecars. */
  public FileGuard(List<Path> inputs) {
    for (Path input : inputs) {
      if (Files.isRegularFile(input)) {
        String name = input.equals(STANDARD_INPUT) ? "the file on standard input" : input.toString();
        roles.put(identity(input), "its input, " + name);
        // On some systems, opening /dev/stdin to look at it would use up the input.
        Stream.of(input, location(input))
            .filter(path -> !path.equals(STANDARD_INPUT) && !path.startsWith("/dev/fd"))
            .forEach(path -> protectSidecar(path, name));
      }
    }
  }

  /** The paths of inputs, where {@code -} is standard input. */
  public static List<Path> paths(List<String> names) {
    List<Path> paths = new ArrayList<>();
    for (String name : names) {
      try {
        paths.add(name.equals("-") ? STANDARD_INPUT : Path.of(name));
      } catch (InvalidPathException e) {
        throw new BadInputException(name + ": cannot be read: " + e.getReason(), e);
      }
    }
    return paths;
  }

  /**
   * Admits an output, and protects it from those that follow.
   *
   * @param writer what names the file, such as "the page"
   * @throws BadInputException if the file is taken
   */
  public void write(String writer, Path output) {
    String role = roles.putIfAbsent(identity(output), "the file of " + writer + ", " + output);
    if (role != null) {
      throw new BadInputException(writer + " would overwrite " + role + ": choose another name");
    }
  }

  /** Admits outputs in a folder of which only the extension is known yet. Call it after {@link #write}. */
  public void writeInto(String writer, Path folder, String extension) {
    Path real = location(folder);
    List<Path> targets = new ArrayList<>(List.of(folder));
    roles.keySet().stream().filter(Path.class::isInstance).map(Path.class::cast)
        .filter(planned -> real.equals(planned.getParent()) && planned.toString().endsWith(extension))
        .forEach(targets::add);
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        files.filter(file -> file.toString().endsWith(extension)).forEach(targets::add);
      } catch (IOException e) {
        throw new BadInputException("cannot look into the folder " + folder + ": " + e.getMessage(), e);
      }
    }
    targets.forEach(target -> write(writer, target));
  }

  /**
   * BIDS reserves the name beside a table of events, whether or not it is in use. Beside any other table the name is
   * a natural one for a result, so there only a file that is no result counts as a sidecar.
   */
  private void protectSidecar(Path table, String name) {
    Matcher parts = NAME.matcher(String.valueOf(table.getFileName()));
    // A table of events is read, with its sidecar, under any extension.
    if (parts.matches() && (parts.group(2) != null || head(table).toLowerCase(Locale.ROOT).contains("onset"))) {
      Path sidecar = table.resolveSibling(parts.group(1) + ".json");
      boolean reserved = parts.group().toLowerCase(Locale.ROOT).matches("(.*_)?events\\.tsv(\\.gz)?");
      if (reserved || (Files.isRegularFile(sidecar) && !mayBeResult(sidecar))) {
        roles.putIfAbsent(identity(sidecar), sidecar + ", the sidecar of its input, " + name);
      }
    }
  }

  private static boolean mayBeResult(Path file) {
    return file.toFile().length() == 0 || FORMAT_VERSION.matcher(head(file)).find();
  }

  /** The first bytes of a file; none if it cannot be read, which its reader will report. */
  private static String head(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  /** Equal for two names of one file: the device and inode if it exists, and otherwise the place that it will have. */
  private static Object identity(Path path) {
    try {
      Object key = Files.exists(path) ? Files.readAttributes(path, BasicFileAttributes.class).fileKey() : null;
      return Objects.requireNonNullElseGet(key, () -> location(path));
    } catch (IOException e) {
      throw new FailureException("cannot look at " + path + ": " + e.getMessage(), e);
    }
  }

  /** The path without links. It follows a link to a file that does not exist, since another output may make it. */
  private static Path location(Path path) {
    try {
      Path place = path.toAbsolutePath();
      for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(place); links++) {
        place = place.resolveSibling(Files.readSymbolicLink(place));
      }
      Path folder = place.getParent();
      return Files.exists(place) ? place.toRealPath()
          : folder == null || Files.isSymbolicLink(place) ? place
          : location(folder).resolve(place.getFileName()).normalize();
    } catch (IOException e) {
      throw new FailureException("cannot look at " + path + ": " + e.getMessage(), e);
    }
  }
}
