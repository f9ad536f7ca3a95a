package org.vaadin.addons.flowstate.bench;

import java.util.List;
import java.util.Locale;

/** Draws each comparison as a bar from the peer's level, on a logarithmic scale. */
final class Chart {
    private static final int WIDTH = 860;
    private static final int TOP = 56;
    private static final int LINE = 40;
    private static final int DECADE = 84;
    private static final int PARITY = 720;

    private Chart() {}

    static String draw(List<Comparison> lines, Figures figures) {
        int bottom = TOP + LINE * lines.size();
        StringBuilder svg = new StringBuilder();
        add(
                svg,
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13' role='img'>",
                WIDTH,
                bottom + 12);
        add(svg, "<title>Flowstate's time or heap as a ratio to each peer's</title>");
        add(svg, "<rect width='100%%' height='100%%' rx='8' fill='#fff'/>");
        add(
                svg,
                "<text x='16' y='24' font-weight='bold' fill='#1f2430'>Flowstate's cost as a ratio to the peer's: further left is better</text>");
        for (int power = -5; power <= 1; power++) {
            double ratio = Math.pow(10, power);
            add(svg, "<path d='M%.0f %dV%d' stroke='%s'/>", x(ratio), TOP, bottom, power == 0 ? "#1f2430" : "#e1e4ea");
            add(
                    svg,
                    "<text x='%.0f' y='%d' text-anchor='middle' font-size='11' fill='#5b6272'>%s</text>",
                    x(ratio),
                    TOP - 8,
                    Comparison.print(ratio));
        }
        for (int i = 0; i < lines.size(); i++) {
            Comparison line = lines.get(i);
            double ratio = line.ratio(figures);
            int y = TOP + LINE * i;
            add(svg, "<text x='16' y='%d' fill='#1f2430'>%s</text>", y + 17, line.work());
            add(
                    svg,
                    "<text x='16' y='%d' font-size='11' fill='#5b6272'>beside %s</text>",
                    y + 31,
                    line.peerName().replace("`", ""));
            add(
                    svg,
                    "<rect x='%.1f' y='%d' width='%.1f' height='20' fill='%s'/>",
                    Math.min(x(ratio), PARITY),
                    y + 10,
                    Math.abs(x(ratio) - PARITY),
                    ratio <= 1 ? "#4f46e5" : "#d97706");
            add(
                    svg,
                    "<text x='%.1f' y='%d' font-weight='bold' fill='#1f2430'>%s</text>",
                    Math.max(x(ratio), PARITY) + 6,
                    y + 25,
                    Comparison.print(ratio));
        }
        return svg.append("</svg>\n").toString();
    }

    private static double x(double ratio) {
        return PARITY + DECADE * Math.log10(ratio);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
    private static void add(StringBuilder svg, String element, Object... values) {
        svg.append(String.format(Locale.ROOT, element, values)).append('\n');
    }
}
