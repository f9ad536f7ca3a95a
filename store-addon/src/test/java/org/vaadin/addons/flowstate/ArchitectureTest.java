package org.vaadin.addons.flowstate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.State;

class ArchitectureTest {
    private static final String BASE = "org.vaadin.addons.flowstate.";
    private static final Map<String, Integer> FLOORS = Map.of(
            "internal",
            0,
            "state",
            1,
            "store",
            2,
            "bind",
            2,
            "plugin",
            2,
            "form",
            3,
            "persist",
            3,
            "spring",
            4,
            "devtools",
            4);
    private static final JavaClasses ADD_ON = new ClassFileImporter()
            .importUrl(State.class.getProtectionDomain().getCodeSource().getLocation());

    private static String room(JavaClass type) {
        return type.getName().substring(BASE.length()).split("\\.", -1)[0];
    }

    @Test
    void everyClassIsOnAFloor() {
        assertThat(ADD_ON).isNotEmpty().allSatisfy(type -> assertThat(FLOORS).containsKey(room(type)));
    }

    @Test
    void aPackageImportsOnlyFromFloorsBelowIt() {
        assertThat(ADD_ON.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getName().startsWith(BASE))
                        .filter(use -> !room(use.getOriginClass()).equals(room(use.getTargetClass())))
                        .filter(use ->
                                FLOORS.get(room(use.getTargetClass())) >= FLOORS.get(room(use.getOriginClass()))))
                .isEmpty();
    }

    @Test
    void onlyTheDoorTouchesVaadinsSignalInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackage(BASE + "internal.vaadin")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.vaadin.flow.signals.impl..")
                .check(ADD_ON);
    }

    @Test
    void ourOwnPluginsUseOnlyThePublicApi() {
        noClasses()
                .that()
                .resideOutsideOfPackages(BASE + "state..", BASE + "store..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(BASE + "state.internal")
                .check(ADD_ON);
    }

    /** Kotlin and Lombok let users' code throw checked exceptions anywhere, so the catch must be of {@code Exception}. */
    @Test
    void noCatchStopsAtUncheckedExceptions() {
        assertThat(ADD_ON.stream()
                        .flatMap(type -> type.getCodeUnits().stream())
                        .flatMap(code -> code.getTryCatchBlocks().stream())
                        .filter(block -> block.getCaughtThrowables().stream()
                                .anyMatch(caught -> caught.isEquivalentTo(RuntimeException.class)))
                        .map(block -> block.getSourceCodeLocation().toString()))
                .isEmpty();
    }

    @Test
    void nothingTriggersAFrontendBuild() {
        for (String annotation : List.of("JsModule", "NpmPackage", "CssImport")) {
            noClasses()
                    .should()
                    .beAnnotatedWith("com.vaadin.flow.component.dependency." + annotation)
                    .check(ADD_ON);
        }
    }
}
