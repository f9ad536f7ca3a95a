package org.vaadin.addons.flowstate.form.internal.submit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * Keeps what the server says about one record off the next. A rejection does not tell which submit it belongs to. So while
 * one is under way that the form has left behind, rejections wait here for the next answer, which follows its own at once.
 */
public final class Rejections implements Extension<Object> {
    record Rejection(Path path, String message) implements Serializable {}

    // Both guarded by this.
    private final List<Rejection> held = new ArrayList<>(0);
    private transient int leftBehind;

    transient volatile @Nullable Thread handler;

    public static <T> Plugin<T> plugin() {
        return store -> Values.cast(new Rejections());
    }

    /** False if it can only be about the value that the form has now. */
    public synchronized boolean hold(Path path, String message) {
        return leftBehind > 0 && handler != Thread.currentThread() && held.add(new Rejection(path, message));
    }

    synchronized void leaveBehind() {
        leftBehind++;
    }

    synchronized List<Rejection> answered(boolean wasLeftBehind) {
        leftBehind -= wasLeftBehind ? 1 : 0;
        List<Rejection> all = List.copyOf(held);
        held.clear();
        return all;
    }
}
