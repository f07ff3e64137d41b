package io.lagzero.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.criteria.Contrast;
import io.lagzero.design.BadInputException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContrastParserTest {
  private static final List<String> TYPES = List.of("go", "no", "no-go", "failed stop", "1");

  @ParameterizedTest
  @CsvSource(delimiter = ';', quoteCharacter = '|', textBlock = """
      d=go-no;                     1,-1,0,0,0
      d = no-go;                   0,0,1,0,0
      d=no - go;                   -1,1,0,0,0
      d='no'-go;                   -1,1,0,0,0
      -failed stop + 0.5*go;       0.5,0,0,-1,0
      d=(go + no)/2 - 1/4 * no-go; 0.5,0.5,-0.25,0,0
      d=2*1 - go*3;                -3,0,0,0,2
      d=1,-1,0,0,0;                1,-1,0,0,0
      """)
  void namesMayHoldSpacesAndHyphens(String text, String weights) {
    assertThat(ContrastParser.parse(text, TYPES).weights()).isEqualTo(Contrast.parse(weights).weights());
  }

  @ParameterizedTest
  @CsvSource(delimiter = ';', quoteCharacter = '|', textBlock = """
      d=go - stop;  'failed stop', '1'), or a weight as in 0.5*TYPE, at 'stop'
      d=go -;       at its end
      d=go/0;       divides by 0
      d=(go;        closing bracket
      d=go - go;    no weight other than 0
      """)
  void anErrorNamesItsCause(String text, String cause) {
    assertThatThrownBy(() -> ContrastParser.parse(text, TYPES)).hasMessageContaining(cause);
  }

  @Test
  void anyTextIsAContrastOrACleanError() {
    String[] pieces = "go|no|no-go|failed stop|1|0|.5|1e999|+|-|−|*|/|(|)|=|,|'|\"| |\n|\0|é|e|.".split("\\|");
    Random random = new Random(15);
    int read = 0;
    for (int i = 0; i < 20_000; i++) {
      String text = random.ints(random.nextInt(9), 0, pieces.length).mapToObj(at -> pieces[at])
          .collect(Collectors.joining());
      try {
        assertThat(ContrastParser.parse(text, TYPES).weights()).allMatch(Double::isFinite);
        read++;
      } catch (BadInputException e) {
        assertThat(e.getMessage()).containsIgnoringCase("contrast");
      }
    }
    assertThat(read).isGreaterThan(300);
    assertThatThrownBy(() -> ContrastParser.parse("(".repeat(10_000), TYPES)).isInstanceOf(BadInputException.class);
  }
}
