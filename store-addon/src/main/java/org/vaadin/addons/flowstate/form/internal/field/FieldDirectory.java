package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.marks.Baseline;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Lets what is outside a form decorate its fields. It holds them weakly, so that a row that has left the screen can go. */
public final class FieldDirectory implements Extension<Object> {

    public final StoreInstance<?> store;
    public final @Nullable State<?> shared;
    private @Nullable SerializableConsumer<BoundField> decorator;

    // Each field enlists again as it is deserialized.
    private transient @Nullable List<WeakReference<BoundField>> fields;
    private transient int purgeAt;
    private transient @Nullable List<WeakReference<BoundField>> choices;

    private FieldDirectory(StoreInstance<?> store, @Nullable State<?> shared) {
        this.store = store;
        this.shared = shared;
    }

    /** {@code shared} is the link that a live form or a draft is over. */
    public static <T> Plugin<T> plugin(@Nullable State<?> shared) {
        return store -> Values.cast(new FieldDirectory(store, shared));
    }

    /** Tracks. */
    public @Nullable Object baseline() {
        return store.extension(Baseline.class).orElseThrow().value();
    }

    /** Gives a decorator every field that is bound, now or later. It takes the place of an earlier one. */
    public void decorate(SerializableConsumer<BoundField> next) {
        decorator = next;
        bound().forEach(next);
    }

    public void undecorate(SerializableConsumer<BoundField> ending) {
        if (decorator == ending) {
            decorator = null;
            bound().forEach(field -> field.decorate(null));
        }
    }

    List<BoundField> bound() {
        return alive(fields);
    }

    List<BoundField> soleChoices() {
        return alive(choices);
    }

    private static List<BoundField> alive(@Nullable List<WeakReference<BoundField>> references) {
        return references == null
                ? List.of()
                : references.stream()
                        .flatMap(reference -> Stream.ofNullable(reference.get()))
                        .filter(BoundField::isBound)
                        .toList();
    }

    /** The field's binding must hold on to the result, and remove it as it ends. */
    Registration add(HasValue<?, ?> field, Path path) {
        BoundField bound = new BoundField(this, field, path);
        enlist(bound);
        if (decorator != null) {
            decorator.accept(bound);
        }
        return bound;
    }

    void enlist(BoundField field) {
        if (fields == null) {
            fields = new ArrayList<>();
        }
        if (fields.size() >= purgeAt) {
            fields.removeIf(reference -> reference.refersTo(null));
            purgeAt = 2 * fields.size() + 16;
        }
        fields.add(new WeakReference<>(field));
        if (FieldTraits.isSoleChoice(field.field, field.path)) {
            choices = choices == null ? new ArrayList<>() : choices;
            choices.removeIf(reference -> reference.refersTo(null));
            choices.add(new WeakReference<>(field));
        }
    }
}
