package org.vaadin.addons.flowstate.state.internal.collection;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The list that a write leaves in the state: persistent, and with an index of its keys once one is asked for. */
public final class Rows extends AbstractList<@Nullable Object> implements Serializable {
    private static final int SCANNED = 16;

    private final transient Sequence items;
    private final transient int lastEdit;
    private transient volatile @Nullable KeyIndex index;

    // Any thread's guess will do.
    private transient int lastFound;

    private Rows(Sequence items, @Nullable KeyIndex index, int lastEdit) {
        this.items = items;
        this.index = index;
        this.lastEdit = lastEdit;
        lastFound = lastEdit;
    }

    public static Rows of(Collection<?> list) {
        if (list instanceof Rows rows) {
            return rows;
        }
        Rows rows = list.size() > SCANNED ? RowsCache.get(list) : null;
        if (rows == null) {
            rows = new Rows(Sequence.of(list), null, -1);
            rows.standFor(list);
        }
        return rows;
    }

    /** Remembers that a list of another class has just these items, to spare converting and indexing it again. */
    public void standFor(Collection<?> copy) {
        if (copy.size() > SCANNED) {
            RowsCache.put(copy, this);
        }
    }

    public static int indexOf(List<?> list, KeyFunction keying, Object key) {
        if (list.size() > SCANNED) {
            return of(list).find(keying, key);
        }
        for (int i = 0; i < list.size(); i++) {
            if (key.equals(keying.of(list.get(i)))) {
                return i;
            }
        }
        return -1;
    }

    /** Where a list most likely differs from its earlier versions, or -1. */
    public static int lastEdit(List<?> list) {
        return list instanceof Rows rows ? rows.lastEdit : -1;
    }

    private int find(KeyFunction keying, Object key) {
        // A write and the plugins and readers that follow it all ask for the same item.
        int guess = lastFound;
        if (guess >= 0 && guess < size() && key.equals(keying.of(items.get(guess)))) {
            return guess;
        }
        int found = index(keying).indexOf(key);
        lastFound = found;
        return found;
    }

    private KeyIndex index(KeyFunction keying) {
        KeyIndex known = index;
        if (known == null || !known.keying().equals(keying)) {
            known = KeyIndex.of(this, keying);
            index = known;
        }
        return known;
    }

    public Rows with(int at, @Nullable Object item) {
        KeyIndex keys = index;
        if (keys != null
                && !Objects.equals(keys.keying().of(get(at)), keys.keying().of(item))) {
            return without(at).plus(at, item);
        }
        return new Rows(items.with(at, item), keys, at);
    }

    public Rows plus(int at, @Nullable Object item) {
        Sequence more = items.plus(at, item);
        KeyIndex keys = index;
        return new Rows(more, keys == null ? null : keys.plus(at, more), at);
    }

    public Rows without(int at) {
        KeyIndex keys = index;
        return new Rows(items.minus(at), keys == null ? null : keys.minus(at, get(at)), at);
    }

    @Override
    public @Nullable Object get(int at) {
        return items.get(Objects.checkIndex(at, size()));
    }

    @Override
    public int size() {
        return items.size();
    }

    @Override
    public Iterator<@Nullable Object> iterator() {
        return items.iterator();
    }

    private Object writeReplace() {
        return Collections.unmodifiableList(new ArrayList<>(this));
    }

    /** A list as it is, a set as the list of its elements, and null for anything else. */
    public static @Nullable List<?> view(@Nullable Object value) {
        return value instanceof List<?> list
                ? list
                : value instanceof RowSet set ? set.rows : value instanceof Set<?> set ? of(set) : null;
    }

    /** For a collection that was changed in place. */
    public static void forget(Object collection) {
        RowsCache.remove(collection);
    }
}
