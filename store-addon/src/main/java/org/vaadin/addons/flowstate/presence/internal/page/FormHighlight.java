package org.vaadin.addons.flowstate.presence.internal.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.fieldhighlighter.FieldHighlighterInitializer;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.field.BoundField;
import org.vaadin.addons.flowstate.form.internal.field.FieldDirectory;
import org.vaadin.addons.flowstate.form.internal.model.ModelPaths;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Redaction;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Paths;

/**
 * Gives each field of a form its highlight, and a name that means the same field in everyone's form. Its
 * superclass makes an application's own frontend build include Vaadin's script.
 */
public final class FormHighlight extends FieldHighlighterInitializer
        implements Registration, SerializableConsumer<BoundField> {

    private final Attendance attendance;
    private final FieldDirectory form;

    public FormHighlight(Attendance attendance, FieldDirectory form) {
        this.attendance = attendance;
        this.form = form;
        form.decorate(this);
    }

    @Override
    public void accept(BoundField bound) {
        if (bound.field instanceof Component field) {
            Path path = bound.path;
            FieldDirectory directory = form;
            bound.decorate(null);
            bound.decorate(new FieldHighlight(
                    attendance, field, Live.<@Nullable String>computed(() -> name(directory, path))));
        }
    }

    /** Null for a field that only this user has, as in a row that is yet to be saved. Tracks. */
    private static @Nullable String name(FieldDirectory form, Path path) {
        State<?> shared = form.shared;
        Path own = ModelPaths.byKey(form.store, path).orElse(null);
        Path above = shared == null
                ? Path.root()
                : ModelPaths.byKey(shared.store(), shared.path()).orElse(null);
        if (own == null || above == null) {
            return null;
        }
        List<Object> words = new ArrayList<>();
        // Forms over other things may share the topic, and have a property of the same name.
        if (shared != null) {
            words.add(shared.store().toString());
        } else if (form.baseline() != null) {
            Object value = Objects.requireNonNull(form.baseline());
            Entities.Row row = Entities.rowOf(value);
            words.addAll(
                    row == null
                            ? List.of(Lazy.classOf(value).getName())
                            : List.of(row.table().getName(), row.id()));
        }
        for (Path.Step step : above.resolve(own).steps()) {
            words.add(
                    switch (step) {
                        case Path.Property(String property) -> property;
                        case Path.Index(int index) -> index;
                        case Path.Key(Object key) -> key;
                        case Path.Entry(Object key) -> key;
                    });
        }
        if (words.stream().anyMatch(Origins.NewKey.class::isInstance)) {
            return null;
        }
        // A digest, since keys may be long or private.
        String text = words.stream()
                .map(word -> word instanceof CharSequence ? Paths.quote(word) : Redaction.print(word))
                .collect(Collectors.joining("/"));
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }

    @Override
    public void remove() {
        form.undecorate(this);
    }
}
