package org.vaadin.addons.flowstate.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.vaadin.addons.flowstate.bench.socket.Sockets;

/** What {@code scripts/bench} starts, in the project's root. That script lists the arguments. */
public final class Bench {
    private static final Path FIGURES = Path.of("benchmarks", "target", "figures.json");

    private final List<String> prefixes;
    private final Figures figures = new Figures(machine());

    private Bench(List<String> prefixes) {
        this.prefixes = prefixes;
    }

    /** Exits with a failure if a side did not do its work. */
    public static void main(String[] arguments) throws Exception {
        List<String> words = List.of(arguments);
        if (!words.isEmpty() && words.getFirst().equals("jmh")) {
            org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
            return;
        }
        if (!words.equals(List.of("report"))) {
            // JMH allows one run at a time. Ours take turns by themselves.
            System.setProperty("jmh.ignoreLock", "true");
            new Bench(words).measure();
        }
        if (words.isEmpty() || words.equals(List.of("report"))) {
            System.out.println(new Report(Figures.read(FIGURES)).writeTo(Path.of("docs")));
        }
    }

    private void measure() throws Exception {
        List<String> names = Stream.concat(
                        Stream.of("heap", "soak", "socket"),
                        Case.GROUPS.stream().flatMap(List::stream).map(Case::name))
                .toList();
        for (String prefix : prefixes) {
            if (names.stream().noneMatch(name -> name.startsWith(prefix))) {
                throw new IllegalArgumentException("No case starts with '" + prefix + "'. These exist: " + names);
            }
        }
        if (wants("heap")) {
            new TreeMap<>(Footprint.run()).forEach(this::note);
        }
        if (wants("soak")) {
            new TreeMap<>(Soak.run()).forEach(this::note);
        }
        if (wants("socket")) {
            Sockets.run().forEach((name, turns) -> {
                figures.addRound(name, turns);
                System.out.printf("%-28s %s%n", name, Unit.TIME.print(Figures.median(turns)));
            });
        }
        keep();
        for (int round = 1; round <= Case.MOST_ROUNDS; round++) {
            for (List<Case> group : Case.GROUPS) {
                measure(group, round);
                keep();
            }
        }
        if (!prefixes.isEmpty()) {
            Stream.of(Comparison.PEERS, Comparison.EFFECTS, Comparison.TOGETHER, Comparison.SIZES, Comparison.WHOLE)
                    .flatMap(List::stream)
                    .filter(line -> figures.has(line.ours()) && figures.has(line.peer()))
                    .forEach(line -> System.out.println(line.line(figures)));
        }
    }

    private void measure(List<Case> group, int round) throws Exception {
        Map<String, Future<List<Double>>> forks = new TreeMap<>();
        try (Turns turns = new Turns();
                ExecutorService runners = Executors.newCachedThreadPool()) {
            for (Case side : group) {
                if (round <= side.rounds() && wants(side.name())) {
                    forks.put(side.name(), runners.submit(() -> side.measure(turns)));
                }
            }
        }
        for (var fork : forks.entrySet()) {
            List<Double> turns = fork.getValue().get();
            figures.addRound(fork.getKey(), turns);
            System.out.printf("%-28s %s%n", fork.getKey(), Unit.TIME.print(Figures.median(turns)));
        }
    }

    /** Takes the place of these cases' earlier figures. After each group, so that a run that fails can be finished by name. */
    private void keep() {
        Figures all = new Figures(figures.machine());
        if (Files.exists(FIGURES)) {
            all.rounds().putAll(Figures.read(FIGURES).rounds());
        }
        all.rounds().putAll(figures.rounds());
        all.write(FIGURES);
    }

    private boolean wants(String name) {
        return prefixes.isEmpty() || prefixes.stream().anyMatch(name::startsWith);
    }

    private void note(String name, double figure) {
        figures.addRound(name, List.of(figure));
        System.out.printf("%-28s %,.0f%n", name, figure);
    }

    private static String machine() {
        return "%s, %d cores, %s, %s %s with a heap of %d GB and G1, Vaadin %s"
                .formatted(
                        processor(),
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.name"),
                        ManagementFactory.getRuntimeMXBean().getVmName().replace(" 64-Bit Server VM", ""),
                        System.getProperty("java.version"),
                        Runtime.getRuntime().maxMemory() >> 30,
                        com.vaadin.flow.server.Platform.getVaadinVersion()
                                .orElseGet(com.vaadin.flow.server.Version::getFullVersion));
    }

    private static String processor() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.replaceFirst(".*?: ", ""))
                    .findFirst()
                    .orElse(System.getProperty("os.arch"));
        } catch (IOException notLinux) {
            return System.getProperty("os.arch");
        }
    }
}
