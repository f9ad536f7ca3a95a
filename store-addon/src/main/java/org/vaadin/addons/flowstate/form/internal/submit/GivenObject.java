package org.vaadin.addons.flowstate.form.internal.submit;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.signals.Signal;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.vaadin.addons.flowstate.form.internal.bean.BeanCopier;
import org.vaadin.addons.flowstate.form.internal.bean.BeanImage;
import org.vaadin.addons.flowstate.form.internal.field.BoundFields;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.form.internal.orm.StoredInstances;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.value.Walk;

/**
 * The object that a form was given, as it was then and as the form has written to it since. The form shares it with the
 * application and a save changes it in place, so every merge starts from a {@link BeanImage}.
 */
public final class GivenObject implements Serializable {
    private final State<Object> state;
    private final BoundFields fields;
    private final Conflicts conflicts;
    private final Origins origins;

    private volatile BeanImage image;
    private volatile Object source;
    private volatile PendingSave.Written written;

    public GivenObject(State<?> state, BoundFields fields, Conflicts conflicts, Object given) {
        this.state = Values.cast(state);
        this.fields = fields;
        this.conflicts = conflicts;
        origins = conflicts.origins();
        source = given;
        // A store's values never change, and a record's parts are walked only if they are written to.
        image = origins.isOwnValue() ? new BeanImage().add(given, origins) : new BeanImage();
        written = new PendingSave.Written(given, given, false);
    }

    public void load(Object given) {
        if (origins.isOwnValue()) {
            replace(given, List.of(), fields.baseline::load);
        } else {
            fields.baseline.load(given);
            written = new PendingSave.Written(given, given, false);
        }
    }

    public void reset() {
        Object base = requireNonNull(Signal.untracked(fields.baseline::value));
        if (origins.isOwnValue() && !written.edited() && origins.original(base) == source) {
            PendingSave.Written before = written;
            replace(base, List.of(), fields.baseline::load);
            written = before.value() == base ? written : before;
        } else {
            fields.baseline.load(asLoaded(base));
        }
    }

    /** Goes over to another version of the object, which may be the same instance changed in place. */
    private void replace(Object given, List<Object> lenders, Consumer<Object> take) {
        BeanImage old = image;
        List<Path> refilled = new ArrayList<>();
        Walk.visit(state.peek(), (path, part) -> {
            if (Containers.isContainer(part) && old.isChanged(part)) {
                Rows.forget(part);
                refilled.add(path);
            }
        });
        Object value = BeanCopier.asNow(given, lenders, old, origins);
        BeanImage taken = new BeanImage().add(value, origins);
        state.batch(() -> {
            take.accept(value);
            // Their readers would compare such a collection with itself.
            refilled.forEach(path -> state.at(path).wake());
        });
        image = taken;
        source = origins.original(given);
        written = new PendingSave.Written(source, value, false);
    }

    // The entities that come back are other instances, which Hibernate has never seen.
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(image.beans().stream().filter(StoredInstances::isNoted).toArray());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        List<Object> stored = List.of((Object[]) in.readObject());
        in.registerValidation(() -> stored.forEach(StoredInstances::note), 0);
    }

    private Object asLoaded(Object value) {
        return BeanCopier.past(image, origins).apply(value);
    }

    /** The beans that a form over a store has from it, as they are now. */
    BeanImage sharedWithStore() {
        Object base = requireNonNull(Signal.untracked(fields.baseline::value));
        return origins.isOwnValue() ? new BeanImage() : new BeanImage().add(base, new Origins());
    }

    /** The edits as they are now, ready to be written on any thread. */
    PendingSave prepare(Object value) {
        Object base = requireNonNull(Signal.untracked(fields.baseline::value));
        image.add(base, origins).add(value, origins);
        PendingSave.Written last = written;
        return new PendingSave(
                conflicts,
                source,
                asLoaded(base),
                asLoaded(value),
                new PendingSave.Written(last.target(), asLoaded(last.value()), last.edited()),
                image);
    }

    /** The save has changed beans that the baseline may consist of. */
    void wrote(PendingSave save) {
        written = save.written();
        PluginData.edit(state.store(), () -> fields.baseline.hold(asLoaded(requireNonNull(fields.baseline.value()))));
    }

    void undo(PendingSave save) {
        save.undo();
        if (written.value() == save.mine) {
            written = save.before;
        }
    }

    /** Shows what a save has run into. */
    void takeIn(PendingSave.Conflict conflict) {
        Object theirs = conflict.theirs;
        if (theirs == null) {
            conflicts.reportRemoval(true);
            return;
        }
        Object mine = asLoaded(state.peek());
        replace(theirs, List.of(mine), value -> {
            if (conflicts.takeIn(conflict.base, mine, value)) {
                // The user has meanwhile typed what they have.
                fields.baseline.moveTo(value);
            }
        });
    }

    /** Makes what was saved the baseline. What was typed meanwhile stays, and counts as modified. */
    void adopt(PendingSave save, Object saved) {
        Object typed = asLoaded(state.peek());
        replace(
                saved,
                save.versions(),
                value -> conflicts.write(() -> {
                    conflicts.showWithEdits(value, save.mine, typed, true);
                    fields.baseline.moveTo(value);
                }));
    }
}
