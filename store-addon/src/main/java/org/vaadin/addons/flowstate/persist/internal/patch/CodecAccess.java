package org.vaadin.addons.flowstate.persist.internal.patch;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Codec;

/** Lets the add-on's other packages reach the work behind a {@link Codec}. */
public abstract class CodecAccess {
    private static volatile @Nullable CodecAccess opened;

    /** Called as {@link Codec} is initialized, so before any exists. */
    public static void open(CodecAccess access) {
        opened = access;
    }

    public static <T extends @Nullable Object> StoreCodec<T> behind(Codec<T> codec) {
        return requireNonNull(opened).workOf(codec);
    }

    protected abstract <T extends @Nullable Object> StoreCodec<T> workOf(Codec<T> codec);
}
