package org.vaadin.addons.flowstate.form.internal.orm;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.bean.BeanImage;
import org.vaadin.addons.flowstate.form.internal.bean.ShownParts;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.value.Origins;

/**
 * An entity that a form has written to, from then until the submit ends. JPA's merge copies all of a detached entity over
 * the stored one, and only as far as it cascades. So by itself it undoes what others have saved in rows whose version has
 * not changed, and drops edits beyond the cascade. Without Hibernate a watch does nothing.
 */
public final class SaveWatch {
    // Weak, since a submit may never end.
    private static final Map<SaveWatch, Boolean> OPEN = Collections.synchronizedMap(new WeakHashMap<>());

    final Object entity;
    final Origins origins;

    final ShownParts shown;

    /** The entity as it was read from the database. */
    final BeanImage read;

    /** The entity just before the form wrote to it. */
    final BeanImage unwritten;

    /** The managed copy of each detached instance. Only the thread that saves uses it. */
    final IdentityHashMap<Object, Object> merged = new IdentityHashMap<>();

    /** Entities that are only referred to, and that the merge must not write, since they are out of date. */
    final Set<Object> outdated = Collections.newSetFromMap(new IdentityHashMap<>());

    /** See {@link Children#movedSince}. Null until a delete asks. */
    @Nullable
    Map<Entities.Row, Set<String>> moved;

    final List<Runnable> catchUps = new CopyOnWriteArrayList<>();

    volatile @Nullable Object session;

    /** Whether the merge was refused, since the database no longer has what was read. */
    public volatile boolean refused;

    /** What the database had instead; null if the entity has been removed. */
    public volatile @Nullable Object stored;

    public SaveWatch(Object entity, ShownParts shown, BeanImage read, BeanImage unwritten, Origins origins) {
        this.entity = entity;
        this.shown = shown;
        this.read = read;
        this.unwritten = unwritten;
        this.origins = origins;
    }

    static List<SaveWatch> open() {
        return List.copyOf(OPEN.keySet());
    }

    public void start() {
        if (Entities.isEntity(entity.getClass())) {
            OPEN.put(this, true);
        }
    }

    public void stop() {
        OPEN.remove(this);
    }

    /** The instance that was stored: the merged copy, or else the entity itself. */
    public Object result() {
        return merged.getOrDefault(entity, entity);
    }

    /** Gives the detached instances the ids, versions and values that their merged copies were stored with. */
    public void catchUp() {
        catchUps.forEach(Runnable::run);
    }
}
