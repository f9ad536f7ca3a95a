package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.BlurNotifier;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.data.converter.Converter;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.DomEventListener;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.FieldParts;
import org.vaadin.addons.flowstate.bind.internal.field.FieldSync;
import org.vaadin.addons.flowstate.bind.internal.field.PageFields;
import org.vaadin.addons.flowstate.bind.internal.field.TypingGuard;
import org.vaadin.addons.flowstate.form.ErrorTiming;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Writes a field's edits and shows its errors. It is its own listener, as a lambda in a cycle cannot be deserialized. */
final class FieldBinding<P extends @Nullable Object, V extends @Nullable Object>
        implements SerializableConsumer<FieldBinding.Look>,
                FieldSync.Editor,
                ComponentEventListener<BlurNotifier.BlurEvent<Component>>,
                DomEventListener,
                ElementAttachListener,
                ElementDetachListener {
    /**
     * All that the field has to show.
     *
     * @param failing whether there is an error, shown or not
     * @param refusal the one that is about this field's input
     * @param locale the one that a converter writes in
     */
    record Look(
            @Nullable Object value,
            boolean failing,
            @Nullable Finding refusal,
            @Nullable Locale locale,
            FieldDecor.Wanted marks)
            implements Serializable {}

    final HasValue<?, P> field;
    final State<V> link;
    final InputConversion<P, V> conversion;
    final Registrations registrations = new Registrations();
    private final BoundFields fields;

    private final FieldSync<P> sync;
    private final FieldDecor marks;
    private final Live<Look> look;
    private final boolean mayRest;
    private final @Nullable TypedOver typedOver;

    // The model's value that the field stands for. It is not sent again, or it would overtake what is being typed.
    private @Nullable Object known;
    private @Nullable Locale locale;
    private Finding.Source source;
    private @Nullable Finding refusal;
    // The refusal came with a row from another field, and its input could not come along.
    private boolean inputLost;
    private boolean retried;
    private boolean adjusted;
    private boolean busy;
    private boolean failing;
    private boolean followsAttach;
    int listedAt = -1;

    FieldBinding(BoundFields fields, HasValue<?, P> field, State<V> link, @Nullable Converter<P, V> converter) {
        this.fields = fields;
        this.field = field;
        this.link = link;
        conversion = new InputConversion<>(field, link, converter, fields.baseline);
        sync = new FieldSync<>(field, link, this);
        source = fields.newSource();
        marks = new FieldDecor(field);
        // Options that a field is given while an edit is building it take nothing away.
        mayRest = FieldTraits.isSoleChoice(field, link.path()) && !PageFields.isEditingNow(link);
        typedOver = fields.following ? new TypedOver(link) : null;
        look = Live.computed(this::look);
    }

    void start() {
        Look first = look.peek();
        locale = first.locale;
        present(first.value);
        accept(first);
        registrations.add(sync.start());
        if (field instanceof Component component) {
            registrations.add(look.subscribe(component, this));
            registrations.add(listenForLeaving(component));
            if (typedOver != null) {
                registrations.add(typedOver.listenTo(component));
            }
        } else {
            registrations.add(look.subscribe(this));
        }
    }

    private Registration listenForLeaving(Component component) {
        // Blur does not bubble, so a field that is made of other fields never has it.
        return field instanceof BlurNotifier<?> notifier && !FieldParts.isComposed(field)
                ? Values.<BlurNotifier<Component>>cast(notifier).addBlurListener(this)
                : component
                        .getElement()
                        .addEventListener("focusout", this)
                        .setFilter("!element.contains(event.relatedTarget)");
    }

    // Touches are read only where there is something to show, which keeps a valid field's subscription small.
    private Look look() {
        Path path = link.path();
        String error = null;
        String warning = null;
        boolean anyError = false;
        Finding input = null;
        for (Finding finding : fields.runner.findings.at(path)) {
            anyError |= finding.isError();
            input = isOwn(finding) && (input == null || finding.source().equals(source)) ? finding : input;
            if (!finding.isError()) {
                warning = warning == null ? finding.text().read() : warning;
            } else if (error == null && fields.isShown(path, finding)) {
                error = finding.text().read();
            }
        }
        boolean required = fields.runner.requirement(path) != null;
        return new Look(
                link.get(),
                anyError,
                input,
                converterLocale(),
                new FieldDecor.Wanted(error, error == null ? warning : null, required, fields.readOnly.get()));
    }

    // In a list, the input that another field of this kind had for this row is now this one's.
    private boolean isOwn(Finding finding) {
        return finding.text() instanceof Text.OfInput typed
                && (finding.source().equals(source)
                        || (typed.kind() == field.getClass() && FieldTraits.isInRow(link.path())));
    }

    private @Nullable Locale converterLocale() {
        UI ui = conversion.converter() == null ? null : UI.getCurrent();
        return ui == null ? null : ui.localeSignal().get();
    }

    @Override
    public void accept(Look latest) {
        boolean leaving =
                field instanceof Component component && component.isAttached() && !PageTree.isOnPage(component);
        boolean back =
                !busy && !leaving && latest.refusal == null && fields.parked.bringBack(link, field.getClass(), source);
        Look now = back ? look.peek() : latest;
        if (!busy && follow(now)) {
            return;
        }
        marks.show(now.marks);
        failing = now.failing;
        if (failing && !followsAttach && field instanceof Component component) {
            followsAttach = true;
            registrations.add(component.getElement().addAttachListener(this));
            registrations.add(component.getElement().addDetachListener(this));
        }
        list(failing && (!(field instanceof Component component) || PageTree.isOnPage(component)));
    }

    /** Brings the field's value up to date, and returns whether that has already shown a later look. */
    private boolean follow(Look now) {
        boolean translated = !Objects.equals(locale, now.locale);
        locale = now.locale;
        if (now.refusal != null && !now.refusal.equals(refusal)) {
            adopt(now.refusal, now.value);
        } else if ((refusal != null && now.refusal == null) || !isKnown(now.value) || (translated && refusal == null)) {
            refusal = null;
            present(now.value);
        } else if (translated && !inputLost) {
            take();
            return true;
        }
        return false;
    }

    private void adopt(Finding moved, @Nullable Object value) {
        Object input = ((Text.OfInput) moved.text()).input();
        source = moved.source();
        refusal = moved;
        known = value;
        inputLost = input == null;
        sync.show(Values.cast(input));
    }

    private boolean isKnown(@Nullable Object value) {
        return value == known || (!Shape.isBean(value) && Values.same(value, known));
    }

    private void present(@Nullable Object value) {
        known = value;
        adjusted = inputLost = false;
        try {
            sync.show(conversion.present(value));
        } catch (Exception e) {
            if (Lazy.caused(e)) {
                throw Lazy.notLoaded(link, e);
            }
            throw e;
        }
    }

    @Override
    public void edited() {
        if (!busy) {
            RestingChoice.around(fields.restingChoices(), this::take);
            if (refusal == null) {
                fields.retryInput();
            }
        }
    }

    @Override
    public void inputChanged() {
        if (refusal != null || FieldParts.ownError(field).isPresent()) {
            take();
        }
    }

    @Override
    public boolean dependsWhileResting() {
        return mayRest && isKnown(link.peek());
    }

    /** Makes an edit on behalf of another field. */
    void choose(@Nullable Object value) {
        sync.show(Values.cast(value));
        take();
    }

    void catchUp() {
        accept(look.peek());
    }

    /** The form has been reset or loaded. */
    void startOver() {
        if (typedOver != null) {
            typedOver.forget();
        }
        sync.dropPartialInput();
    }

    void retry() {
        if (refusal != null && !inputLost) {
            take();
        }
    }

    private void take() {
        if (busy) {
            return;
        }
        busy = true;
        try {
            fields.note(link.path(), ErrorTiming.ON_CHANGE);
            inputLost = false;
            Text error = conversion.convert(this::write);
            if (error != null) {
                refuse(error);
            }
        } catch (Exception e) {
            refuse(Refusals.text(e, field.isEmpty() ? requirement() : null));
            if (Refusals.isProgrammingError(e)) {
                throw e;
            }
        } finally {
            busy = false;
        }
        // A converter, a constructor or a plugin may have adjusted the value. While keys are still coming, that has to
        // wait.
        if (adjusted && refusal == null && !TypingGuard.isSentWhileTyping(field)) {
            present(link.peek());
        }
        accept(look.peek());
    }

    private void write(@Nullable Object value) {
        link.batch(() -> {
            if (typedOver != null) {
                typedOver.restoreIn(fields.baseline);
            }
            link.set(Values.cast(value));
            if (refusal != null) {
                fields.runner.report(link.path(), source, null);
            }
        });
        refusal = null;
        known = link.peek();
        if (typedOver != null) {
            typedOver.forget();
        }
        adjusted = !Objects.equals(known, value) || conversion.showsOtherwise(known);
    }

    private void refuse(Text error) {
        Text typed = conversion.withInput(error);
        refusal = Finding.error(source, typed);
        link.batch(() -> {
            fields.touches.mark(link.path());
            fields.runner.report(link.path(), source, typed);
        });
    }

    private Text requirement() {
        Text text = Signal.untracked(() -> fields.runner.requirement(link.path()));
        return text == null ? Text.Own.REQUIRED : text;
    }

    @Override
    public void onComponentEvent(BlurNotifier.BlurEvent<Component> event) {
        left();
    }

    @Override
    public void handleEvent(DomEvent event) {
        left();
    }

    private void left() {
        if (!field.isReadOnly()) {
            fields.touches.mark(link.path());
            fields.note(link.path(), ErrorTiming.ON_LEAVE);
        }
        if (adjusted && refusal == null) {
            present(link.peek());
        }
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        list(failing);
        if (failing) {
            fields.arrived(this);
        }
    }

    /** Input that nobody can see any more must not block the form. A keyed row or a section gets it back with its field. */
    @Override
    public void onDetach(ElementDetachEvent event) {
        Finding now = refusal == null ? null : look.peek().refusal;
        if (now != null) {
            fields.parked.put(link, now);
            fields.runner.report(link.path(), now.source(), null);
        }
        list(false);
    }

    private void list(boolean wanted) {
        if (retried != (wanted && refusal != null)) {
            retried = !retried;
            fields.setRefused(this, retried);
        }
        if (wanted && listedAt < 0) {
            listedAt = fields.enlist(this);
        } else if (!wanted && listedAt >= 0) {
            fields.delist(listedAt);
            listedAt = -1;
        }
    }

    @Override
    public void remove() {
        if (registrations.isEmpty()) {
            // The field may have another binding by now.
            return;
        }
        registrations.remove();
        fields.runner.report(link.path(), source, null);
        // If an attach listener is removing this, Vaadin may still call onAttach.
        failing = false;
        list(false);
        marks.release();
    }
}
