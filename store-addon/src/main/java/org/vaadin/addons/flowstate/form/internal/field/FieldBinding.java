package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.BlurNotifier;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.data.binder.HasValidator;
import com.vaadin.flow.data.binder.Result;
import com.vaadin.flow.data.binder.ValidationStatusChangeEvent;
import com.vaadin.flow.data.binder.ValidationStatusChangeListener;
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
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.ErrorTiming;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.internal.vaadin.FieldRefresh;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * Keeps one field and one link in step. It is its own listener for everything: a form may have thousands, and a lambda
 * in a cycle of references cannot be deserialized.
 */
final class FieldBinding<P extends @Nullable Object, V extends @Nullable Object>
        implements Registration,
                SerializableConsumer<FieldBinding.Look>,
                HasValue.ValueChangeListener<HasValue.ValueChangeEvent<P>>,
                ValidationStatusChangeListener<P>,
                ComponentEventListener<BlurNotifier.BlurEvent<Component>>,
                DomEventListener,
                ElementAttachListener,
                ElementDetachListener {
    private static final long serialVersionUID = 1L;

    /**
     * All that the field has to show.
     *
     * @param failing whether there is an error, shown or not
     * @param refused whether one of them is about this field's input
     */
    record Look(@Nullable Object value, boolean failing, boolean refused, FieldDecor.Wanted marks)
            implements Serializable {}

    private final BoundFields fields;
    private final HasValue<?, P> field;
    private final State<V> link;
    private final @Nullable Converter<P, V> converter;
    private final Finding.Source source;
    private final FieldDecor marks;
    private final Live<Look> look;
    private final List<Registration> registrations = new ArrayList<>(4);

    // The model's value that the field stands for. It is not sent again, or it would overtake what is being typed.
    private @Nullable Object known;
    private boolean refused;
    private boolean retried;
    private boolean adjusted;
    private boolean busy;
    private boolean failing;
    private boolean followsAttach;
    private int listedAt = -1;

    FieldBinding(BoundFields fields, HasValue<?, P> field, State<V> link, @Nullable Converter<P, V> converter) {
        this.fields = fields;
        this.field = field;
        this.link = link;
        this.converter = converter;
        source = fields.newSource();
        marks = new FieldDecor(field);
        look = Live.computed(this::look);
    }

    Registration start() {
        Look first = look.peek();
        present(first.value);
        accept(first);
        registrations.add(field.addValueChangeListener(this));
        if (field instanceof HasValidator<?> validated) {
            Registration status = Values.<HasValidator<P>>cast(validated).addValidationStatusChangeListener(this);
            if (status != null) {
                registrations.add(status);
            }
        }
        if (field instanceof Component component) {
            registrations.add(look.subscribe(component, this));
            registrations.add(listenForLeaving(component));
        } else {
            registrations.add(look.subscribe(this));
        }
        return this;
    }

    private Registration listenForLeaving(Component component) {
        // Blur does not bubble, so a field that is made of other fields never has it.
        return field instanceof BlurNotifier<?> notifier && !FieldTraits.isMadeOfFields(field)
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
        boolean input = false;
        for (Finding finding : fields.runner.findings().at(path)) {
            anyError |= finding.isError();
            input |= finding.source().equals(source);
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
                new FieldDecor.Wanted(error, error == null ? warning : null, required, fields.readOnly.get()));
    }

    @Override
    public void accept(Look now) {
        if (!busy && ((refused && !now.refused) || !isKnown(now.value))) {
            refused = false;
            present(now.value);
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

    private boolean isKnown(@Nullable Object value) {
        return value == known || (!Shape.isBean(value) && Values.same(value, known));
    }

    private void present(@Nullable Object value) {
        try {
            show(value);
        } catch (Exception e) {
            if (Lazy.caused(e)) {
                throw Lazy.notLoaded(link, e);
            }
            throw e;
        }
    }

    private void show(@Nullable Object value) {
        known = value;
        adjusted = false;
        P shown = value == null || converter == null
                ? Values.cast(value)
                : converter.convertToPresentation(Values.cast(value), FieldTraits.context(field));
        boolean outer = busy;
        busy = true;
        try {
            if (shown == null) {
                // A slider refuses its own empty value.
                field.clear();
            } else {
                field.setValue(shown);
            }
        } finally {
            busy = outer;
        }
    }

    @Override
    public void valueChanged(HasValue.ValueChangeEvent<P> event) {
        if (!busy && !FieldRefresh.isRefreshing(field)) {
            take();
            if (!refused) {
                fields.retryInput();
            }
        }
    }

    /** Unparsable input came or went while the value stayed empty. */
    @Override
    public void validationStatusChanged(ValidationStatusChangeEvent<P> event) {
        // The event's own status only repeats what we last told the field.
        if (refused || FieldTraits.ownError(field, field.getValue()) != null) {
            take();
        }
    }

    void retry() {
        if (refused) {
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
            Text error = convertAndWrite(field.getValue());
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
        // A constructor or a plugin may have adjusted the value. While keys are still coming, that has to wait.
        if (adjusted && !refused && !FieldTraits.isSentWhileTyping(field)) {
            present(link.peek());
        }
        accept(look.peek());
    }

    private @Nullable Text convertAndWrite(P input) {
        Text own = FieldTraits.ownError(field, input);
        if (own != null) {
            return own;
        }
        if (FieldTraits.mayMeanNothing(field, input)) {
            writeEmpty(input);
        } else if (converter == null) {
            write(input);
        } else {
            Result<V> result = converter.convertToModel(input, FieldTraits.context(field));
            if (result.isError()) {
                return Refusals.text(result.getMessage().orElse(""));
            }
            Object value = result.getOrThrow(IllegalStateException::new);
            write(value == null ? emptyLike(link.peek()) : value);
        }
        return null;
    }

    /** Empty is null, unless that would make a change of what was none, or a null of false or of an empty set. */
    private void writeEmpty(P empty) {
        Object base = Signal.untracked(() -> fields.baseline.valueAt(link.path()));
        boolean meaningful = empty instanceof Boolean || empty instanceof Collection;
        Object plain = converter == null || empty == null || !meaningful
                ? (converter == null ? empty : null)
                : converter.convertToModel(empty, FieldTraits.context(field)).getOrThrow(IllegalArgumentException::new);
        boolean startedNull = base == null && Signal.untracked(this::hasBaselineParent);
        Object nothing = startedNull ? null : emptyLike(base == null ? link.peek() : base);
        if (nothing != null) {
            write(nothing);
            return;
        }
        if (plain != null && (meaningful ? !startedNull : plain.equals(base))) {
            write(plain);
            return;
        }
        try {
            write(null);
        } catch (Exception e) {
            if (plain == null || Refusals.isProgrammingError(e)) {
                throw e;
            }
            write(plain);
        }
    }

    private static @Nullable Object emptyLike(@Nullable Object optional) {
        return switch (optional) {
            case Optional<?> any -> Optional.empty();
            case OptionalInt any -> OptionalInt.empty();
            case OptionalLong any -> OptionalLong.empty();
            case OptionalDouble any -> OptionalDouble.empty();
            case null, default -> null;
        };
    }

    private boolean hasBaselineParent() {
        return link.path().size() > 0 && fields.baseline.valueAt(link.path().parent()) != null;
    }

    private void write(@Nullable Object value) {
        link.batch(() -> {
            link.set(Values.cast(value));
            if (refused) {
                fields.runner.report(link.path(), source, null);
            }
        });
        refused = false;
        known = link.peek();
        adjusted = !Objects.equals(known, value);
    }

    private void refuse(Text error) {
        refused = true;
        link.batch(() -> {
            fields.touches.mark(link.path());
            fields.runner.report(link.path(), source, error);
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
        if (adjusted && !refused) {
            present(link.peek());
        }
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        list(failing);
    }

    /** Input that nobody can see any more must not block the form. */
    @Override
    public void onDetach(ElementDetachEvent event) {
        if (refused) {
            fields.runner.report(link.path(), source, null);
        }
        list(false);
    }

    private void list(boolean wanted) {
        if (retried != (wanted && refused)) {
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

    /** Ends with this binding. */
    void own(Registration part) {
        registrations.add(part);
    }

    void listedAt(int place) {
        listedAt = place;
    }

    HasValue<?, P> field() {
        return field;
    }

    Path path() {
        return link.path();
    }

    /** A value of the model as this field would show it, if it can be put into words. */
    Optional<String> describe(Object value) {
        if (!Lazy.isLoaded(value) || link.path().isSensitive()) {
            return Optional.empty();
        }
        return FieldTraits.describe(
                field,
                converter == null
                        ? value
                        : converter.convertToPresentation(Values.cast(value), FieldTraits.context(field)));
    }

    String label() {
        return FieldTraits.label(field);
    }

    @Override
    public void remove() {
        registrations.forEach(Registration::remove);
        registrations.clear();
        fields.runner.report(link.path(), source, null);
        // If an attach listener is removing this, Vaadin may still call onAttach.
        failing = false;
        list(false);
        marks.release();
    }
}
