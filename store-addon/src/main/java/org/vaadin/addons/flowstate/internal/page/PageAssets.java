package org.vaadin.addons.flowstate.internal.page;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Scripts and styles go to a page as text, so that no context path and no security rule can stand in their way. */
public final class PageAssets {
    private PageAssets() {}

    /** Reads one of our modules as the body of a function, without its comments. */
    public static String script(String name) {
        return read("/META-INF/resources/flowstate/" + name)
                .replaceAll("(?ms)^ */\\*\\*.*?\\*/|^ *//.*?$|^export |^ +", "");
    }

    /** Runs a script unless the page has had the one of this name, and returns whether it has now been sent. */
    public static boolean sendOnce(UI ui, String name, String script) {
        String key = PageAssets.class.getName() + "." + name;
        boolean due = ComponentUtil.getData(ui, key) == null;
        if (due) {
            ComponentUtil.setData(ui, key, true);
            ui.getPage().executeJs(script);
        }
        return due;
    }

    /** Reads a file of the jar by its absolute name. */
    public static String read(String resource) {
        try (InputStream in = PageAssets.class.getResourceAsStream(resource)) {
            requireNonNull(in, () -> "Flowstate's jar lacks " + resource);
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + resource, e);
        }
    }
}
