package dev.gapless.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.gapless.api.Catalog;
import dev.gapless.api.Kind;
import dev.gapless.check.Contracts;
import dev.gapless.check.Verdict;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class MethodContractTest {
  @TestFactory
  Stream<DynamicTest> everyMethodKeepsItsContract() {
    Engine engine = new Engine(new ClassPathCatalog(), 1);
    List<Catalog.Entry> entries = engine.catalog().list(Kind.METHOD);
    assertFalse(entries.isEmpty());
    return entries.stream()
        .map(
            entry ->
                DynamicTest.dynamicTest(
                    entry.name(),
                    () -> {
                      Verdict verdict = Contracts.check(engine, Kind.METHOD, entry.name());
                      assertEquals(List.of(), verdict.findings(), entry.name());
                    }))
        .onClose(engine::close);
  }
}
