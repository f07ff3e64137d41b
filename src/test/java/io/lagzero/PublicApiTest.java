package io.lagzero;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import io.lagzero.design.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Programs written against a release must keep working, so the public surface is listed, and only grows. */
class PublicApiTest {
  @Test
  void theApiIsTheListedOne() throws IOException {
    List<String> actual = ArchitectureTest.CLASSES.stream().filter(PublicApiTest::isApi)
        .flatMap(type -> type.getMembers().stream()).filter(PublicApiTest::isApi).map(PublicApiTest::describe).sorted()
        .toList();
    Files.write(Path.of("target", "api.txt"), actual);
    List<String> listed = Files.readAllLines(Path.of("src/test/resources/api.txt"));
    assertThat(listed).as("nothing that was released may go").isSubsetOf(actual);
    assertThat(actual).as("list what is new, as in target/api.txt, or mark it @Internal").isSubsetOf(listed);
  }

  static boolean isApi(JavaClass type) {
    return !type.getPackageName().startsWith("io.lagzero") || (type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(Internal.class) && !type.getPackage().isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(PublicApiTest::isApi).orElse(true));
  }

  /** What takes or gives an internal type is internal too. */
  private static boolean isApi(JavaMember member) {
    return member.getModifiers().contains(JavaModifier.PUBLIC) && !member.isAnnotatedWith(Internal.class)
        && !member.getModifiers().contains(JavaModifier.SYNTHETIC)
        && !List.of("equals", "hashCode", "toString").contains(member.getName())
        && member.getAllInvolvedRawTypes().stream().allMatch(PublicApiTest::isApi);
  }

  private static String describe(JavaMember member) {
    JavaType type = member instanceof JavaCodeUnit code ? code.getReturnType() : ((JavaField) member).getType();
    return (member.getFullName() + ": " + type.getName()).replaceAll("(io\\.lagzero|java\\.lang)\\.", "");
  }
}
