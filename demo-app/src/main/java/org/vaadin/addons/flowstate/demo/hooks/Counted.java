package org.vaadin.addons.flowstate.demo.hooks;

import com.vaadin.flow.component.html.Span;
import java.io.Serializable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.store.HookContext;

/** A hook's result, with the number of times that its function has run. */
record Counted<T extends Serializable>(T value, int runs) implements Serializable {

    /** A custom hook is a plain method that takes the context. */
    static <T extends Serializable> Counted<T> useCounted(HookContext h, T value) {
        return new Counted<>(value, h.useRef(0).updateAndGet(runs -> runs + 1));
    }

    static Span badge(Live<? extends Counted<?>> hook) {
        Span badge = new Span(hook.map(counted -> "Runs: " + counted.runs()));
        badge.addClassNames("badge", "runs");
        return badge;
    }
}
