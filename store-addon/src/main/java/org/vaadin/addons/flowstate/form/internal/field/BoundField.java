package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.io.ObjectInputStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/** A field of a form, as its {@link FieldDirectory} knows it. */
public final class BoundField implements Registration {

    public final HasValue<?, ?> field;
    public final Path path;
    private final FieldDirectory directory;
    private @Nullable Registration decoration;
    private boolean bound = true;

    BoundField(FieldDirectory directory, HasValue<?, ?> field, Path path) {
        this.directory = directory;
        this.field = field;
        this.path = path;
    }

    /** Takes the place of an earlier decoration, and ends with the binding. */
    public void decorate(@Nullable Registration next) {
        if (decoration != null) {
            decoration.remove();
        }
        decoration = next;
    }

    boolean isBound() {
        return bound;
    }

    @Override
    public void remove() {
        bound = false;
        decorate(null);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        in.registerValidation(() -> directory.enlist(this), 0);
    }
}
