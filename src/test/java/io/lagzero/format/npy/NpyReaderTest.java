package io.lagzero.format.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.criteria.Model;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.format.DesignReader;
import io.lagzero.format.ReadOptions;
import io.lagzero.testing.Known;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyReaderTest {
  /** NumPy 2.4 wrote these files. */
  private static final Path FROM_NUMPY = Path.of("src/test/resources/npy");
  private static final List<Design> SAVED =
      Stream.of("00101110011", "11010001000", "01100000001").map(Design::parse).toList();

  @TempDir
  private Path folder;

  @Test
  void readsWhatNumPyWrote() throws IOException {
    for (String name : List.of("bool.npy", "signs-half-fortran.npy", "version-3.npy")) {
      assertThat(read(saved(name), new ReadOptions(), Model.HRF)).as(name).isEqualTo(SAVED);
    }
    assertThat(read(saved("packbits.npy"), new ReadOptions().packbits().n(11), Model.HRF)).isEqualTo(SAVED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"|i1", "|u1", "<i2", ">u2", ">i4", "<u4", "<i8", ">i8", ">u8", "<f2", ">f2", "<f4", ">f4",
      "<f8", ">f8"})
  void readsEveryTypeInEitherOrder(String type) throws IOException {
    List<Design> designs = random(5, 131, 2);
    for (boolean fortran : new boolean[] {false, true}) {
      byte[] file = Npy.matrix(type, fortran, 5, 131, (i, t) -> designs.get(i).symbol(t));
      assertThat(read(file, new ReadOptions(), Model.CONTRAST)).isEqualTo(designs);
      assertThat(read(zipped(file), new ReadOptions(), Model.CONTRAST)).isEqualTo(designs);
      assertThat(read(Npy.matrix(type, fortran, 131, 5, (t, i) -> designs.get(i).symbol(t)),
          new ReadOptions().layout(ReadOptions.Layout.COLUMNS), Model.CONTRAST)).isEqualTo(designs);
      if (!type.contains("u")) {
        assertThat(read(Npy.matrix(type, fortran, 5, 131, (i, t) -> (designs.get(i).symbol(t) + 1) % 3 - 1),
            new ReadOptions(), Model.CONTRAST)).isEqualTo(designs);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsAcrossBlocks(boolean fortran) throws IOException {
    List<Design> designs = random(600, 4097, 1);
    byte[] file = Npy.matrix("|i1", fortran, 600, 4097, (i, t) -> 1 - 2 * designs.get(i).symbol(t));
    assertThat(read(file, new ReadOptions().signs(ReadOptions.Signs.MINUS), Model.HRF)).isEqualTo(designs);
  }

  @Test
  void aVectorIsOneDesign() throws IOException {
    assertThat(read(Npy.file(Npy.dictionary("|b1", false, "3L,"), new byte[] {0, 1, 1}), new ReadOptions(), Model.HRF))
        .containsExactly(Design.parse("011"));
  }

  @ParameterizedTest
  @CsvSource(delimiter = ';', quoteCharacter = '"', value = {
      "|i1; 2, 3; 5; cut short: its header promises 6 bytes of data, and it has 5",
      "|i1; 2, 3; 7; more than the 6 bytes", "|i1; 9999999999999, 16384; 6; cut short", "|i1; 1, 2, 3; 6; 3 dimensions",
      "|i1; \"\"; 1; 0 dimensions", "|i1; 0, 3; 0; holds no design", "|i1; 2, 20000; 6; `layout` columns",
      "|i1; -2, 3; 6; header is damaged", "|i1; 2 3; 6; no valid 'shape'", "<c8; 2, 3; 48; no integer, boolean",
      "<f16; 2, 3; 96; long doubles", "i4; 2, 3; 24; no byte order"})
  void refusesADamagedFile(String type, String shape, int bytes, String cause) throws IOException {
    byte[] file = Npy.file(Npy.dictionary(type, false, shape), new byte[bytes]);
    assertRefused(file, new ReadOptions(), cause);
    assertRefused(zipped(file), new ReadOptions(), cause);
    assertRefused(zipped(Npy.file(Npy.dictionary(type, true, shape), new byte[bytes])), new ReadOptions(), cause);
  }

  @Test
  void refusesWhatIsNoMatrixOfNumbers() throws IOException {
    assertRefused(saved("ragged.npy"), new ReadOptions(), "pickled Python objects, as NumPy saves ragged rows");
    assertRefused(saved("archive.npz"), new ReadOptions(), "a .npz archive");
    assertRefused(saved("pickle.pkl"), new ReadOptions(), "a Python pickle");
    assertRefused(Npy.file("{'descr': [('a', '<i4')], 'fortran_order': False, 'shape': (2,), }", new byte[8]),
        new ReadOptions(), "records with fields");
  }

  @Test
  void refusesAFileThatEndsAnywhereInItsHeader() throws IOException {
    for (int length = 1; length < 128; length++) {
      assertRefused(Arrays.copyOf(saved("bool.npy"), length), new ReadOptions(), "cut short within its .npy header");
    }
  }

  @Test
  void namesADamagedMagicString() throws IOException {
    byte[] whole = saved("bool.npy");
    for (int place = 0; place < 6; place++) {
      byte[] file = whole.clone();
      file[place] = '?';
      assertRefused(file, new ReadOptions(), "a .npy file whose first bytes are damaged");
    }
    byte[] recoded = new String(whole, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8);
    assertRefused(recoded, new ReadOptions(), "a .npy file whose first bytes are damaged");
  }

  @ParameterizedTest
  @CsvSource({"|i1,2", "|i1,-2", "|u1,255", "|b1,2", "<u2,65535", ">i4,257", "<i8,-255", "<f8,256"})
  void namesABadSymbolAndItsPlace(String type, int value) {
    for (boolean fortran : new boolean[] {false, true}) {
      assertRefused(Npy.matrix(type, fortran, 4, 20, (i, t) -> i == 2 && t == 17 ? value : 1), new ReadOptions(),
          "bad symbol " + value + " at [2, 17]");
    }
  }

  @Test
  void refusesFractionsAndMixedSigns() {
    assertRefused(Npy.file(Npy.dictionary("<f2", false, "2,"), new byte[] {0, 0, 0, 0x38}), new ReadOptions(),
        "bad symbol 0.5 at [1]");
    assertRefused(Npy.file(Npy.dictionary("<f2", false, "2,"), new byte[] {1, 0x7e, 0, 0}), new ReadOptions(),
        "bad symbol NaN at [0]");
    assertRefused(Npy.matrix("|i1", false, 2, 3, (i, t) -> i == 0 ? 1 : t - 1), new ReadOptions(),
        "in design 1, counted from 0, the sequence mixes signs with 0");
  }

  @Test
  void packedBitsNeedTheirLength() throws IOException {
    byte[] file = saved("packbits.npy");
    assertRefused(file, new ReadOptions(), "If it comes from numpy.packbits");
    assertRefused(file, new ReadOptions().n(11), "If it comes from numpy.packbits");
    assertRefused(file, new ReadOptions().packbits(), "give `n`");
    assertRefused(file, new ReadOptions().packbits().n(17), "gives 3 for 17 time points");
    assertRefused(file, new ReadOptions().packbits().n(10), "has ones after its 10 time points");
    assertRefused(saved("bool.npy"), new ReadOptions().packbits().n(88), "not uint8");
    assertRefused(new byte[] {'0', '1'}, new ReadOptions().packbits().n(2), "no .npy file");
  }

  /** A mutated file gives designs or a short refusal. One that was only cut or lengthened never gives designs. */
  @Test
  void survivesFuzzing() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    byte[] letters = "0123456789,()'{}<>|: LTFifub\n".getBytes(StandardCharsets.US_ASCII);
    List<String> names = List.of("bool.npy", "signs-half-fortran.npy", "version-3.npy", "packbits.npy");
    int accepted = 0;
    for (int trial = 0; trial < 3000; trial++) {
      String name = names.get(trial % names.size());
      byte[] whole = saved(name);
      int changes = random.nextInt(4);
      byte[] file = changes == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length + 9)) : whole;
      for (int i = 0; i < changes; i++) {
        file[random.nextInt(random.nextBoolean() ? 80 : file.length)] =
            random.nextBoolean() ? letters[random.nextInt(letters.length)] : (byte) random.nextInt(-2, 3);
      }
      ReadOptions options = name.startsWith("packbits") ? new ReadOptions().packbits().n(11) : new ReadOptions();
      try {
        assertThat(read(trial % 7 == 0 ? zipped(file) : file, options, Model.HRF)).isNotEmpty();
        assertThat(file).hasSameSizeAs(whole);
        accepted++;
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).startsWith(folder.toString()).hasSizeLessThan(400);
      }
    }
    assertThat(accepted).isBetween(10, 1500);
  }

  private static List<Design> random(int count, int n, int types) {
    SplittableRandom random = new SplittableRandom(n);
    return Stream.generate(() -> Known.random(random, n, types)).limit(count).toList();
  }

  private static byte[] saved(String name) throws IOException {
    return Files.readAllBytes(FROM_NUMPY.resolve(name));
  }

  private static byte[] zipped(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private void assertRefused(byte[] file, ReadOptions options, String cause) {
    assertThatThrownBy(() -> read(file, options, Model.HRF)).isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private List<Design> read(byte[] content, ReadOptions options, Model model) throws IOException {
    Path file = Files.write(folder.resolve("designs.npy"), content);
    List<Design> designs = new ArrayList<>();
    new DesignReader(options).read(List.of(file.toString()), model, read -> designs.add(read.design()));
    return designs;
  }
}
