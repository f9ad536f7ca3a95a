package org.vaadin.addons.flowstate.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vaadin.addons.flowstate.bench.socket.Sockets;

/** Writes the figures into {@code performance.md}, each part between its pair of comments, and draws the chart. */
final class Report {
    private final Figures figures;

    Report(Figures figures) {
        this.figures = figures;
    }

    /** Returns all that it wrote into the page. */
    String writeTo(Path docs) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("peers", table(Comparison.PEERS, "peer") + "\n" + session());
        parts.put("sockets", sockets());
        parts.put("whole", table(Comparison.WHOLE, "beside"));
        parts.put("effects", table(Comparison.EFFECTS, "peer"));
        parts.put("together", table(Comparison.TOGETHER, "Collaboration Kit"));
        parts.put("sizes", table(Comparison.SIZES, "beside"));
        parts.put("throughput", throughput());
        parts.put("soak", soak());
        parts.put("machine", "Measured on: " + figures.machine() + ".");

        Path page = docs.resolve("performance.md");
        String text = Files.readString(page);
        for (var part : parts.entrySet()) {
            text = replace(text, part.getKey(), part.getValue());
        }
        Files.writeString(page, text);
        Files.writeString(docs.resolve("performance.svg"), Chart.draw(Comparison.PEERS, figures));
        return String.join("\n\n", parts.values());
    }

    static String replace(String page, String part, String content) {
        String opening = "<!-- " + part + " -->";
        int from = page.indexOf(opening);
        int to = page.indexOf("<!-- /" + part + " -->");
        Check.that(from >= 0 && to > from, "the page has a pair of comments for '" + part + "'");
        return page.substring(0, from) + opening + "\n\n" + content + "\n\n" + page.substring(to);
    }

    private String table(List<Comparison> lines, String other) {
        return "| work | Flowstate | " + other
                + " | its figure | ratio |\n|---|--:|---|--:|--:|\n"
                + lines.stream().map(line -> line.line(figures)).collect(Collectors.joining("\n"));
    }

    private String session() {
        return "| An idle session with a store and a bound hook | +%s | a session without | | |"
                .formatted(Unit.BYTES.print(figures.median("heap.session")));
    }

    private String sockets() {
        StringBuilder table = new StringBuilder(
                "| users | Flowstate | by hand, on our push threads | by hand, on Vaadin's | shared signals, on ours |\n|--:|--:|--:|--:|--:|");
        for (int users : Sockets.USERS) {
            table.append("\n| ").append(Unit.number(users)).append(" |");
            for (String side : List.of("flowstate", "hand", "defaults", "signals")) {
                String name = "socket." + users + "." + side;
                table.append(" %s, %s |"
                        .formatted(
                                Unit.TIME.print(figures.median(name + ".median")),
                                Unit.TIME.print(figures.median(name + ".last"))));
            }
        }
        return table.toString();
    }

    private String throughput() {
        return """
                | one store, kept in | writes a second | from a write to a subscriber on another node |
                |---|--:|--:|
                | memory, 1 thread | %s | |
                | memory, 2 threads | %s | |
                | memory, 8 threads | %s | |
                | an H2 file | %s | it serves one node |
                | PostgreSQL | %s | %s |
                | Hazelcast | %s | %s |""".formatted(
                        rate("threads.1"),
                        rate("threads.2"),
                        rate("threads.8"),
                        rate("durable.h2"),
                        rate("durable.postgres"),
                        delay("postgres"),
                        rate("durable.hazelcast"),
                        delay("hazelcast"));
    }

    private String rate(String name) {
        return Unit.number(1e9 / figures.median(name));
    }

    private String delay(String engine) {
        return Unit.TIME.print(figures.median("delay." + engine));
    }

    private String soak() {
        return "The last run had %s visits, %s batches and %s pushes. The heap went from %s to %s and back to %s."
                .formatted(
                        Unit.number(figures.median("soak.visits")),
                        Unit.number(figures.median("soak.batches")),
                        Unit.number(figures.median("soak.pushes")),
                        Unit.BYTES.print(figures.median("soak.before")),
                        Unit.BYTES.print(figures.median("soak.peak")),
                        Unit.BYTES.print(figures.median("soak.after")));
    }
}
