package org.vaadin.addons.flowstate.store;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The declaration that a definition comes from. All members of a family share one. */
final class Origin implements Serializable {
    private static final long serialVersionUID = 1L;

    private final @Nullable Family<?, ?> family;
    // False once deserialized: such a copy stands for whichever definition has its name in the new JVM.
    private final transient boolean declared;
    private transient volatile @Nullable Boolean serializable;

    Origin(@Nullable Family<?, ?> family) {
        this.family = family;
        declared = true;
    }

    @Nullable
    Family<?, ?> family() {
        return family;
    }

    boolean isDeclared() {
        return declared;
    }

    /** An application store's plugins may hold a DataSource or the like, which must not keep sessions from saving. */
    boolean canTravel(Definition<?> definition) {
        Boolean known = serializable;
        if (known == null) {
            try (ObjectOutputStream trial = new ObjectOutputStream(OutputStream.nullOutputStream())) {
                trial.writeObject(definition);
                known = true;
            } catch (IOException e) {
                known = false;
            }
            serializable = known;
        }
        return known;
    }
}
