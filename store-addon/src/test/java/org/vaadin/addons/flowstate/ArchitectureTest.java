package org.vaadin.addons.flowstate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.State;

/** The layout that docs/architecture.md describes. */
class ArchitectureTest {

    private static final String BASE = "org.vaadin.addons.flowstate.";
    private static final String DOOR = BASE + "internal.vaadin";

    private static final List<Set<String>> FLOORS = List.of(
            Set.of("internal"),
            Set.of("state"),
            Set.of("store", "bind", "plugin"),
            Set.of("form", "persist"),
            Set.of("presence", "url"),
            Set.of("spring", "devtools"));

    /** Public classes that were released with these names, nested in different types. */
    private static final Map<String, Integer> RELEASED_TWICE = Map.of("Entry", 2, "Reason", 2);

    private static final JavaClasses ADD_ON = new ClassFileImporter()
            .importUrl(State.class.getProtectionDomain().getCodeSource().getLocation());

    private static String topPackage(JavaClass type) {
        return type.getName().substring(BASE.length()).split("\\.", -1)[0];
    }

    private static int floor(JavaClass type) {
        return IntStream.range(0, FLOORS.size())
                .filter(floor -> FLOORS.get(floor).contains(topPackage(type)))
                .findFirst()
                .orElse(-1);
    }

    @Test
    void everyClassIsOnAFloor() {
        assertThat(ADD_ON).isNotEmpty().filteredOn(type -> floor(type) < 0).isEmpty();
    }

    @Test
    void aPackageImportsOnlyFromFloorsBelowIt() {
        assertThat(ADD_ON.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getName().startsWith(BASE))
                        .filter(use -> !topPackage(use.getOriginClass()).equals(topPackage(use.getTargetClass())))
                        .filter(use -> floor(use.getTargetClass()) >= floor(use.getOriginClass())))
                .isEmpty();
    }

    @Test
    void dependenciesAmongRoomsRunOneWay() {
        slices().matching(BASE + "(**).internal.(*)").should().beFreeOfCycles().check(ADD_ON);
    }

    @Test
    void onlyTheDoorTouchesVaadinsInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackage(DOOR)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.vaadin..internal..", "com.vaadin..impl..")
                .check(ADD_ON);
        assertThat(callsTo("com.vaadin.", "getInternals", "getNode"))
                .isNotEmpty()
                .allSatisfy(caller -> assertThat(caller).startsWith(DOOR));
    }

    /** A hook only compares its calls with those of its first run, and never looks for a class or a method in them. */
    @Test
    void nothingLooksAtWhoCalledIt() {
        assertThat(callsTo("", "getStackTrace")).isEmpty();
        assertThat(callsTo("java.lang.StackWalker", "walk", "forEach", "getCallerClass"))
                .containsExactly(BASE + "store.HookRun");
    }

    private static List<String> callsTo(String ownerPrefix, String... methods) {
        return ADD_ON.stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(call -> call.getTargetOwner().getName().startsWith(ownerPrefix)
                        && List.of(methods).contains(call.getName()))
                .map(call -> call.getOriginOwner().getName())
                .toList();
    }

    @Test
    void everyPackageSaysItsJobAndHasAtMostThirtyFiles() {
        ADD_ON.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(groupingBy(JavaClass::getPackageName, mapping(JavaClass::getSimpleName, toList())))
                .forEach((name, files) ->
                        assertThat(files).as(name).contains("package-info").hasSizeLessThanOrEqualTo(30));
    }

    @Test
    void eachNameIsUsedOnce() {
        assertThat(ADD_ON.stream()
                        .filter(type -> !type.isAnonymousClass()
                                && !type.getSimpleName().equals("package-info"))
                        .collect(groupingBy(JavaClass::getSimpleName))
                        .entrySet())
                .filteredOn(named -> named.getValue().size() > RELEASED_TWICE.getOrDefault(named.getKey(), 1))
                .isEmpty();
    }

    @Test
    void noPublicSignatureShowsAnInternalType() {
        assertThat(ADD_ON.stream()
                        .filter(ArchitectureTest::isApi)
                        .map(JavaClass::reflect)
                        .flatMap(ArchitectureTest::signatures))
                .isNotEmpty()
                .filteredOn(signature -> signature.contains(".internal."))
                .isEmpty();
    }

    private static boolean isApi(JavaClass type) {
        return !type.getName().contains(".internal.")
                && (type.getModifiers().contains(JavaModifier.PUBLIC)
                        || type.getModifiers().contains(JavaModifier.PROTECTED))
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .map(parent -> type.toGenericString() + " extends " + parent);
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(),
                        type.getDeclaredMethods(),
                        type.getMethods(),
                        type.getDeclaredFields())
                .flatMap(Stream::of)
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString());
        return Stream.concat(supertypes, members);
    }

    @Test
    void theStandardPluginsUseOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage(BASE + "plugin..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(BASE + "*.internal..")
                .check(ADD_ON);
    }

    /** Forms and storage share the code on plain values, and reach a store only as any plugin does. */
    @Test
    void onlyScopesAndHooksReachIntoTheEngine() {
        noClasses()
                .that()
                .resideOutsideOfPackages(BASE + "state..", BASE + "store..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.of("commit", "snapshot", "route", "watch", "react", "job")
                        .map(room -> BASE + "state.internal." + room)
                        .toArray(String[]::new))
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
