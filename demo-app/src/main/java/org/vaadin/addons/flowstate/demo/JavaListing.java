package org.vaadin.addons.flowstate.demo;

import com.vaadin.flow.component.html.Pre;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Java code with its comments, literals, annotations and keywords coloured. */
final class JavaListing extends Pre {

    private static final List<String> KINDS = List.of("comment", "literal", "annotation", "keyword");
    private static final Pattern TOKEN = Pattern.compile(
            "(?<comment>//[^\\n]*|/\\*.*?\\*/)"
                    + "|(?<literal>\"\"\".*?\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)+'|\\d\\w*)"
                    + "|(?<annotation>@\\w+)"
                    + "|(?<keyword>(?:abstract|boolean|break|case|catch|char|class|continue|default|do|double|else|enum"
                    + "|extends|false|final|finally|for|if|implements|instanceof|int|interface|long|new|null|permits"
                    + "|private|protected|public|record|return|sealed|static|super|switch|synchronized|this|throw"
                    + "|throws|transient|true|try|var|void|volatile|while|yield)\\b)"
                    + "|\\w+",
            Pattern.DOTALL);

    JavaListing(String code) {
        addClassName("listing");
        // Long lines scroll sideways, which the keyboard can do only in something that takes focus.
        getElement().setAttribute("tabindex", "0");

        int shown = 0;
        Matcher token = TOKEN.matcher(code);
        while (token.find()) {
            String kind = kindOf(token);
            if (!kind.isEmpty()) {
                add(code.substring(shown, token.start()));
                Span span = new Span(token.group());
                span.addClassName(kind);
                add(span);
                shown = token.end();
            }
        }
        add(code.substring(shown));
    }

    /** Returns the token's CSS class, or an empty string for a plain name. */
    private static String kindOf(Matcher token) {
        return KINDS.stream()
                .filter(kind -> token.group(kind) != null)
                .findFirst()
                .orElse("");
    }
}
