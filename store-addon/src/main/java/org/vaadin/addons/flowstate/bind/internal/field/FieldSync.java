package org.vaadin.addons.flowstate.bind.internal.field;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentEvent;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.data.binder.HasValidator;
import com.vaadin.flow.data.binder.ValidationStatusChangeEvent;
import com.vaadin.flow.data.binder.ValidationStatusChangeListener;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.shared.Registration;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.WhileAttached;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;
import org.vaadin.addons.flowstate.state.State;

/**
 * Keeps a field and a value in step: the screen ends on the value that was last shown or entered, and the owner hears
 * only of edits.
 *
 * <p>An edit is a change by the user, or by a program's {@code setValue}. It is not a change that a listener makes while
 * some field is being given its model's value, nor the clearing that comes with new options. Those are undone. The
 * exception is a dependent choice: if an edit of another field of the same store takes away the chosen option, that is
 * part of the edit.
 *
 * <p>It is its own listener, since a lambda in a cycle of references cannot be deserialized.
 */
public final class FieldSync<P extends @Nullable Object> extends WhileAttached
        implements HasValue.ValueChangeListener<HasValue.ValueChangeEvent<P>>, ValidationStatusChangeListener<P> {

    /** Whoever writes the field's input to a model. */
    public interface Editor extends Registration {
        /** The field's value was edited. */
        void edited();

        /** Input that the field cannot read may have come or gone, while its value stayed. */
        void inputChanged();

        /** Whether new options can take the value away although the field is not on a page. */
        default boolean dependsWhileResting() {
            return false;
        }
    }

    private final HasValue<?, P> field;
    private final State<?> link;
    private final Editor editor;
    private final @Nullable Choices choices;
    private @Nullable PageFields page;
    private @Nullable Crossings crossings;
    private @Nullable PartialInput partial;

    // What the field stands for, which a choice field may be unable to hold, and what it held when last heard from.
    private @Nullable P wanted;
    private @Nullable P held;
    // A dependent choice that was cleared before its new options were known.
    private @Nullable P dropped;
    private transient @Nullable ComponentEvent<?> clearing;
    private boolean displaced;
    private boolean setting;

    public FieldSync(HasValue<?, P> field, State<?> link, Editor editor) {
        this.field = field;
        this.link = link;
        this.editor = editor;
        choices = Choices.of(field, this);
    }

    /** The one that a field is bound by, if any. */
    public static @Nullable FieldSync<?> of(Component field) {
        return ComponentUtil.getData(field, FieldSync.class);
    }

    /** Whether a field follows a link, or a signal by Vaadin's own {@code bindValue}. */
    public static boolean isBound(Component field) {
        return of(field) != null || FieldInternals.boundSignal(field) != null;
    }

    public Editor editor() {
        return editor;
    }

    /** Whether two fields are bound to the same place. */
    public static boolean haveOneLink(Component first, Component second) {
        FieldSync<?> a = of(first);
        FieldSync<?> b = of(second);
        return a != null
                && b != null
                && a.link.store() == b.link.store()
                && a.link.path().equals(b.link.path());
    }

    /** Whether the link goes through a list item that is not there. */
    public boolean leadsNowhere() {
        return link.store().pathOf(link.path()).isEmpty();
    }

    /** Ends the binding that a field has, if any. */
    public static void unbind(HasValue<?, ?> field) {
        FieldSync<?> sync = field instanceof Component component ? of(component) : null;
        if (sync != null) {
            sync.editor.remove();
        }
    }

    /** Starts listening. Call it after the first {@link #show}. */
    @SuppressWarnings("unchecked") // The listener does not look at the event's value.
    public FieldSync<P> start() {
        registrations.add(field.addValueChangeListener(this));
        InnerTimes.keepIn(field).forEach(registrations::add);
        partial = field instanceof CustomField<?> custom ? new PartialInput(custom, registrations) : null;
        for (HasValue<?, ?> part : FieldParts.validated(field)) {
            Registration status = ((HasValidator<P>) part).addValidationStatusChangeListener(this);
            if (status != null) {
                registrations.add(status);
            }
        }
        if (field instanceof Component component) {
            ComponentUtil.setData(component, FieldSync.class, this);
            follow(component);
            enterIfOnPage(component);
        }
        return this;
    }

    /** Gives the field a value, with null as empty. Neither this nor what the field's listeners then set is an edit. */
    public void show(@Nullable P value) {
        wanted = value;
        dropped = null;
        PageFields.showing(() -> quietly(() -> put(choices == null ? value : choices.newest(value))));
    }

    /** Clears what was entered in the parts of an empty custom field without making a value. */
    public void dropPartialInput() {
        PartialInput parts = partial;
        if (parts != null && field.isEmpty()) {
            PageFields.showing(() -> quietly(parts::drop));
        }
    }

    private void put(@Nullable P value) {
        displaced = false;
        if (choices != null) {
            choices.put(field, value);
        } else if (value == null) {
            // A slider refuses its own empty value.
            field.clear();
        } else {
            field.setValue(value);
        }
        if (page != null && field instanceof Component component) {
            crossings = crossings == null ? new Crossings(field) : crossings;
            crossings.sent();
            TypingGuard.mark(component);
        }
    }

    private void quietly(Runnable change) {
        boolean outer = setting;
        setting = true;
        try {
            change.run();
        } finally {
            setting = outer;
            held = field.getValue();
        }
    }

    @Override
    public void valueChanged(HasValue.ValueChangeEvent<P> event) {
        if (setting) {
            return;
        }
        held = field.getValue();
        if (event.isFromClient() ? isNoEdit(held) : PageFields.isShowing()) {
            displace();
        } else if (!event.isFromClient() && choices != null && choices.areBeingReplaced()) {
            clearing = event instanceof ComponentEvent<?> cleared ? cleared : null;
            optionsReplaced(choices);
        } else {
            edited(event);
        }
    }

    // A pick among options that have since been replaced names nothing, and a picker rounds what it cannot show.
    private boolean isNoEdit(@Nullable P value) {
        return choices != null ? choices.isLostPick(value) : FieldParts.isRoundedOff(field, wanted, value);
    }

    private void edited(HasValue.ValueChangeEvent<P> event) {
        PageFields now = page;
        if (now != null && event instanceof ComponentEvent<?> edit) {
            now.heard(edit, link);
        }
        if (crossings != null && event.isFromClient()) {
            crossings.received();
        }
        dropped = null;
        displaced = false;
        take();
        if (now != null) {
            now.settle();
        }
    }

    private void take() {
        wanted = held;
        if (choices != null) {
            choices.picked();
        }
        editor.edited();
    }

    private void optionsReplaced(Choices options) {
        P before = wanted;
        displace();
        if ((page != null || editor.dependsWhileResting())
                && PageFields.isEditingNow(link)
                && !options.stillOffer(before)) {
            dropped = before;
            take();
        }
    }

    /** Has the value put back, once the field is done with whatever took it away. */
    void displace() {
        if (!setting) {
            displaced = true;
            PageFields.restoreLater(this);
        }
    }

    /** Whether the field has dropped its old options and has yet to take the new ones. */
    boolean isBetweenOptions() {
        return clearing != null && FieldInternals.isBeingHeard(clearing);
    }

    /** Returns whether the field changed, which may have given other fields new options. */
    boolean restore() {
        if (dropped != null && choices != null) {
            P kept = choices.offered(dropped);
            if (kept == null) {
                return false;
            }
            show(kept);
            editor.edited();
        } else if (displaced && (choices != null || !FieldParts.isRoundedOff(field, wanted, held))) {
            PageFields.showing(() -> quietly(() -> put(choices == null ? wanted : choices.renewed(wanted))));
        } else {
            return false;
        }
        return true;
    }

    void settled() {
        clearing = null;
        dropped = null;
        displaced = false;
    }

    /**
     * Runs a refresh of a choice field's options, and keeps its value.
     *
     * @param wasOffered whether an item was among the options before
     */
    public void refreshOptions(Runnable refresh, Predicate<Object> wasOffered) {
        Choices options = requireNonNull(choices);
        boolean dependent = page != null
                && !PageFields.isShowing()
                && Choices.items(field, wanted).anyMatch(item -> !options.offers(item) && wasOffered.test(item))
                && page.isEditing(link);
        if (dependent) {
            quietly(() -> {
                refresh.run();
                put(options.offered(wanted));
            });
            take();
        } else {
            PageFields.showing(() -> quietly(() -> {
                refresh.run();
                P renewed = options.renewed(wanted);
                if (!options.shows(field, renewed)) {
                    put(renewed);
                }
            }));
        }
    }

    /** Whether the field has changed, and listeners that come before this one are hearing of it. */
    boolean isAboutToEdit(State<?> other) {
        P now = field.getValue();
        return !setting && link.store() == other.store() && now != held && !Objects.equals(now, held);
    }

    void takeBackIgnoredEdit() {
        Crossings.takeBackIfIgnored(field);
    }

    void editEarly() {
        if (!isNoEdit(field.getValue()) && (choices == null || !choices.areBeingReplaced())) {
            editor.edited();
        }
    }

    @Override
    public void validationStatusChanged(ValidationStatusChangeEvent<P> event) {
        if (!setting) {
            editor.inputChanged();
        }
    }

    @Override
    protected void enter(UI ui) {
        page = PageFields.of(ui);
        page.add(this);
        TypingGuard.mark((Component) field);
        if (choices != null) {
            choices.watch();
        }
        if (displaced) {
            page.enqueue(this);
        }
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        leave();
    }

    private void leave() {
        if (page != null) {
            page.remove(this);
            page = null;
        }
        if (choices != null) {
            choices.rest();
        }
    }

    @Override
    public void remove() {
        registrations.remove();
        leave();
        settled();
        if (field instanceof Component component && equals(of(component))) {
            ComponentUtil.setData(component, FieldSync.class, null);
            TypingGuard.unmark(component);
        }
    }
}
