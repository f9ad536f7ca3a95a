package org.vaadin.addons.flowstate.internal.vaadin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.vaadin.flow.internal.CurrentInstance;
import com.vaadin.flow.server.Version;
import com.vaadin.flow.signals.impl.UsageTracker;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.vaadin.addons.flowstate.spring.FlowstateAutoConfiguration;
import org.vaadin.addons.flowstate.testing.App;

class VaadinCheckTest {
    private static final String[] MESSAGE = {"works with Vaadin 25.2", UsageTracker.class.getName()};

    private final ClassLoader otherVaadin = new FilteredClassLoader(UsageTracker.class);

    @Test
    void theVaadinOfThisBuildFitsAndIsNamed() {
        VaadinCheck.verify(getClass().getClassLoader());

        assertThat(Version.getFullVersion()).startsWith(VaadinCheck.VERSIONS + ".");
    }

    @Test
    void everyCallIntoVaadinsInternalsIsChecked() {
        List<String> checked = VaadinCheck.USED.stream()
                .map(line -> line.split(" "))
                .flatMap(words -> Stream.of(words).skip(1).map(member -> "com.vaadin.flow." + words[0] + " " + member))
                .toList();

        List<String> called = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackagesOf(VaadinCheck.class).stream()
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .map(VaadinCheckTest::describe)
                        .filter(call ->
                                call.matches("com\\.vaadin\\..*(\\.internal\\.|\\.impl\\.| getInternals/| getNode/).*"))
                        .toList();

        assertThat(called).isNotEmpty().isSubsetOf(checked);
    }

    private static String describe(JavaCodeUnitAccess<?> call) {
        return call.getTargetOwner().getName() + " " + call.getName().replace("<init>", "new") + "/"
                + call.getTarget().getRawParameterTypes().size();
    }

    @Test
    void aMissingMethodIsNamed() {
        assertThatThrownBy(() ->
                        VaadinCheck.verify(getClass().getClassLoader(), List.of("internal.StateTree getUI/0 getUI/1")))
                .hasMessageContainingAll("works with Vaadin 25.2", "com.vaadin.flow.internal.StateTree.getUI/1");
    }

    @Test
    void withoutSpringTheServiceDoesNotStartOnAnotherVaadin() {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(otherVaadin);
        try {
            assertThatThrownBy(() -> new App().start())
                    .hasStackTraceContaining(MESSAGE[0])
                    .hasStackTraceContaining(MESSAGE[1]);
        } finally {
            thread.setContextClassLoader(own);
            CurrentInstance.clearAll();
        }
    }

    @Test
    void withSpringTheContextDoesNotStartOnAnotherVaadin() {
        new ApplicationContextRunner()
                .withClassLoader(otherVaadin)
                .withConfiguration(AutoConfigurations.of(FlowstateAutoConfiguration.class))
                .run(context -> assertThat(context)
                        .getFailure()
                        .cause()
                        .hasMessageContaining("Constructor threw")
                        .cause()
                        .hasMessageContainingAll(MESSAGE));
    }
}
