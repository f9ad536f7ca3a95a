package org.vaadin.addons.flowstate.devtools.internal.panel;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Redaction;

/** One value in the tree. Its parts are only looked at while it is open, and only if it is no longer the same object. */
public final class ValueBranch extends Div {
    private static final int PAGE = 50;
    private static final int MOST_PARTS = 1000;
    private static final int OPEN_LEVELS = 2;

    private final int depth;
    private final NativeButton toggle;
    private final Span name;
    private final Span summary = new Span();
    private final Div children = new Div();
    private final NativeButton more = new NativeButton();
    private final List<ValueBranch> branches = new ArrayList<>();
    private boolean open;
    private int limit = PAGE;
    private transient @Nullable Object value;
    private transient boolean shown;

    private record LabelledValue(String label, @Nullable Object value) {}

    ValueBranch(String label, int depth) {
        this.depth = depth;
        open = depth < OPEN_LEVELS;
        name = new Span(label);
        toggle = new NativeButton(label, click -> {
            open = !open;
            render();
        });
        more.addClickListener(click -> {
            limit = Math.min(limit + PAGE, MOST_PARTS);
            render();
        });
        name.addClassName("fi-name");
        summary.addClassName("fi-value");
        children.addClassName("fi-children");
        more.addClassName("fi-more");
        add(toggle, name, summary, children, more);
    }

    void show(@Nullable Object next) {
        if (!shown || next != value) {
            shown = true;
            value = next instanceof Optional<?> optional ? optional.orElse(null) : next;
            render();
        }
    }

    private void label(String label) {
        if (!label.equals(name.getText())) {
            name.setText(label);
            toggle.setText(label);
        }
    }

    private void render() {
        Object now = Redaction.hides(value) ? Redaction.HIDDEN : value;
        int size = switch (now) {
            case null -> 0;
            case Collection<?> items -> items.size();
            case Map<?, ?> map -> map.size();
            default -> Redaction.properties(now).size();
        };
        boolean unfolded = open && size > 0;
        toggle.setVisible(size > 0);
        name.setVisible(size == 0);
        toggle.getElement().setAttribute("aria-expanded", String.valueOf(unfolded));
        summary.setText(unfolded && now != null ? heading(now, size) : Redaction.print(now));
        showParts(unfolded && now != null ? parts(now) : List.of());
        more.setVisible(unfolded && size > limit);
        more.setEnabled(limit < MOST_PARTS);
        more.setText((size - limit) + (limit < MOST_PARTS ? " more" : " more are only in the export"));
    }

    private static String heading(Object value, int size) {
        return value instanceof Collection || value instanceof Map
                ? size + (size == 1 ? " item" : " items")
                : value.getClass().getSimpleName();
    }

    private List<LabelledValue> parts(Object whole) {
        AtomicInteger index = new AtomicInteger();
        Stream<LabelledValue> parts = switch (whole) {
            case Collection<?> items ->
                items.stream().map(item -> new LabelledValue(String.valueOf(index.getAndIncrement()), item));
            case Map<?, ?> map ->
                map.entrySet().stream().map(e -> new LabelledValue(Redaction.print(e.getKey()), e.getValue()));
            default ->
                Redaction.properties(whole).entrySet().stream().map(e -> new LabelledValue(e.getKey(), e.getValue()));
        };
        return parts.limit(limit).toList();
    }

    private void showParts(List<LabelledValue> parts) {
        while (branches.size() > parts.size()) {
            children.remove(branches.removeLast());
        }
        for (int i = 0; i < parts.size(); i++) {
            LabelledValue part = parts.get(i);
            if (i == branches.size()) {
                // A long list starts with its items folded.
                branches.add(new ValueBranch(
                        part.label(), value instanceof Collection || value instanceof Map ? OPEN_LEVELS : depth + 1));
                children.add(branches.getLast());
            }
            branches.get(i).label(part.label());
            branches.get(i).show(part.value());
        }
    }
}
