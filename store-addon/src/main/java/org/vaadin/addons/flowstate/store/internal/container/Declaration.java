package org.vaadin.addons.flowstate.store.internal.container;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The declaration that a definition comes from. All members of a family share one. */
public final class Declaration implements Serializable {
    /** How long a member of a family lasts unused; null for a definition of its own. */
    public final @Nullable Duration expiry;

    private final transient @Nullable Function<Object, Recipe<?>> members;
    // False once deserialized: such a copy stands for whichever definition has its name in the new JVM.
    final transient boolean declared;
    private transient volatile @Nullable Boolean serializable;

    public Declaration() {
        this(null, null);
    }

    public Declaration(@Nullable Duration expiry, @Nullable Function<Object, Recipe<?>> members) {
        this.expiry = expiry;
        this.members = members;
        declared = true;
    }

    /** The member with a key, if this declares a family. */
    @Nullable
    Recipe<?> member(@Nullable Object key) {
        return members == null || key == null ? null : members.apply(key);
    }

    /** An application store's plugins may hold a DataSource or the like, which must not keep sessions from saving. */
    boolean canTravel(Recipe<?> recipe) {
        Boolean known = serializable;
        if (known == null) {
            try (ObjectOutputStream trial = new ObjectOutputStream(OutputStream.nullOutputStream())) {
                trial.writeObject(recipe);
                known = true;
            } catch (IOException e) {
                known = false;
            }
            serializable = known;
        }
        return known;
    }
}
