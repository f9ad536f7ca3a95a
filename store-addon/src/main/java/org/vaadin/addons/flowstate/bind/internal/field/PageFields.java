package org.vaadin.addons.flowstate.bind.internal.field;

import com.vaadin.flow.component.ComponentEvent;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.function.SerializableRunnable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.OnePer;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.delivery.SessionAccess;

/** What the bound fields of one UI know of each other: which is being edited, and which wait for their values. */
public final class PageFields implements SerializableRunnable {
    private static final ThreadLocal<@Nullable Boolean> SHOWING = new ThreadLocal<>();

    /** Fields that set each other's options in a circle never come to rest. */
    private static final int MOST_ROUNDS = 20;

    private final UI ui;
    private final Set<FieldSync<?>> attached = Collections.newSetFromMap(new IdentityHashMap<>(4));
    private final List<FieldSync<?>> waiting = new ArrayList<>(0);
    private transient @Nullable List<HeardEdit> edits;
    private boolean scheduled;
    private boolean settling;

    private record HeardEdit(ComponentEvent<?> event, State<?> link) {}

    private PageFields(UI ui) {
        this.ui = ui;
    }

    static PageFields of(UI ui) {
        return OnePer.component(ui, PageFields.class, PageFields::new);
    }

    private static @Nullable PageFields current() {
        UI ui = SessionAccess.lockedUi();
        return ui == null ? null : ComponentUtil.getData(ui, PageFields.class);
    }

    /** Runs code that gives a field its model's value, and then mends what the field's listeners did to others. */
    static void showing(Runnable code) {
        if (isShowing()) {
            code.run();
            return;
        }
        SHOWING.set(true);
        try {
            code.run();
        } finally {
            SHOWING.set(null);
        }
        settleCurrent();
    }

    static boolean isShowing() {
        return SHOWING.get() != null;
    }

    /** Does now what would wait for the response, for a caller who is about to read the model. */
    public static void settleCurrent() {
        PageFields fields = current();
        if (fields != null) {
            fields.settle();
        }
    }

    /** Writes the edits that a listener is hearing of before their binding does, for one that is about to submit. */
    public static void writeEdits(State<?> link) {
        PageFields fields = isShowing() ? null : current();
        if (fields != null) {
            fields.attached.stream()
                    .filter(field -> field.isAboutToEdit(link))
                    .toList()
                    .forEach(FieldSync::editEarly);
        }
    }

    static void takeBackIgnoredEdits() {
        PageFields fields = current();
        if (fields != null) {
            fields.attached.forEach(FieldSync::takeBackIgnoredEdit);
        }
    }

    /** Without a UI, the field asks again when it is attached. */
    static void restoreLater(FieldSync<?> field) {
        UI ui = SessionAccess.lockedUi();
        if (ui != null) {
            of(ui).enqueue(field);
        }
    }

    void add(FieldSync<?> field) {
        TypingGuard.install(ui);
        attached.add(field);
    }

    void remove(FieldSync<?> field) {
        attached.remove(field);
    }

    void enqueue(FieldSync<?> field) {
        waiting.add(field);
        schedule();
    }

    void heard(ComponentEvent<?> edit, State<?> link) {
        edits = edits == null ? new ArrayList<>(1) : edits;
        edits.removeIf(earlier -> !FieldInternals.isBeingHeard(earlier.event));
        edits.add(new HeardEdit(edit, link));
        schedule();
    }

    /** As {@link #isEditing}, in the current UI. */
    public static boolean isEditingNow(State<?> link) {
        PageFields fields = current();
        return fields != null && fields.isEditing(link);
    }

    /** Whether the caller runs because a field of this link's store is being edited. */
    boolean isEditing(State<?> link) {
        return (edits != null
                        && edits.stream()
                                .anyMatch(edit ->
                                        edit.link.store() == link.store() && FieldInternals.isBeingHeard(edit.event)))
                || attached.stream().anyMatch(field -> field.isAboutToEdit(link));
    }

    private void schedule() {
        if (!scheduled) {
            scheduled = true;
            PageTree.beforeResponse(ui, this);
        }
    }

    void settle() {
        if (!waiting.isEmpty()
                && !settling
                && !isShowing()
                && waiting.stream().noneMatch(FieldSync::isBetweenOptions)) {
            restoreAll();
        }
    }

    private void restoreAll() {
        settling = true;
        try {
            boolean changed = true;
            for (int round = 0; changed && round < MOST_ROUNDS; round++) {
                changed = false;
                for (FieldSync<?> field : List.copyOf(waiting)) {
                    changed |= field.restore();
                }
            }
        } finally {
            waiting.forEach(FieldSync::settled);
            waiting.clear();
            settling = false;
        }
    }

    @Override
    public void run() {
        scheduled = false;
        edits = null;
        restoreAll();
    }
}
