package org.vaadin.addons.flowstate.demo.hooks;

import static org.vaadin.addons.flowstate.demo.hooks.Counted.useCounted;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.function.SerializableRunnable;
import java.io.Serializable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.HookContext;

/** A counter for the session. A provider can give its content another one. */
record Counter(int count, SerializableRunnable increment) implements Serializable {

    static final Hook<Counted<Counter>> HOOK = Hook.session("counter", h -> useCounter(h, 0));

    static Counted<Counter> useCounter(HookContext h, int start) {
        State<Integer> count = h.useState(start);
        return useCounted(h, new Counter(count.get(), () -> count.update(n -> n + 1)));
    }

    /** Shows whichever counter is nearest to where it is built. */
    static Div panel(String name) {
        Live<Counted<Counter>> counter = HOOK.use();
        Span count =
                new Span(counter.map(counted -> String.valueOf(counted.value().count())));
        count.addClassName("figure");
        Span label = new Span(name);
        label.addClassName("grow");
        Button plus =
                new Button("+1", click -> counter.peek().value().increment().run());
        plus.setAriaLabel("+1 to " + name);

        Div row = new Div(count, label, Counted.badge(counter), plus);
        row.addClassName("row");
        Div panel = new Div(row);
        panel.addClassNames("counter", "stack");
        return panel;
    }
}
