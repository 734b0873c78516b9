package io.github.dualgain.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever was public in a release, outside the internal packages, is still there. */
public class ReleasedApiTest {
  private static final Path ROOT = Path.of(System.getProperty("dualgain.root"));

  /** A type as it was released. */
  public interface Before {
    int kept();

    default void removed() {}

    default void changed(int value) {}
  }

  /** The same type after three breaking changes and a harmless one. */
  public interface After {
    int kept();

    void demanded();

    default void changed(long value) {}

    default void added() {}
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void everyTypeAndMemberIsStillThere(String release) throws IOException {
    List<String> released = listing(release);
    assertThat(released).hasSizeGreaterThan(500);
    assertThat(ApiListing.broken(released)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void everyPackageIsStillExported(String release) throws IOException {
    Path[] modules =
        Stream.of("solver-api", "core", "loops", "io", "cli")
            .map(name -> ROOT.resolve(name).resolve("target/classes"))
            .toArray(Path[]::new);
    List<String> exported =
        ModuleFinder.of(modules).findAll().stream()
            .flatMap(module -> module.descriptor().exports().stream())
            .filter(export -> !export.isQualified())
            .map(export -> export.source())
            .toList();
    assertThat(exported)
        .noneMatch(name -> name.contains("internal"))
        .containsAll(
            listing(release).stream()
                .map(line -> ("io.github.dualgain." + line).replaceFirst("\\.[A-Z].*", ""))
                .filter(name -> !name.endsWith("conformance"))
                .distinct()
                .toList());
  }

  @Test
  void aRemovedChangedOrNewlyDemandedMethodIsFound() {
    List<String> released =
        ApiListing.of(Before.class).stream()
            .map(line -> line.replace("$Before", "$After"))
            .toList();
    assertThat(ApiListing.broken(released))
        .map(line -> line.split(" ", 2)[1])
        .containsExactly(
            "is extended by implementing [kept()]",
            "public void changed(int)",
            "public void removed()");
    assertThat(ApiListing.broken(List.of("Gone is a class"))).hasSize(1);
  }

  private static List<String> listing(String release) throws IOException {
    return Files.readAllLines(
        ROOT.resolve("cli/src/test/resources/released/" + release + "/api.txt"));
  }
}
