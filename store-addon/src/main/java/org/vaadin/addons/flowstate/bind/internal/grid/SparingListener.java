package org.vaadin.addons.flowstate.bind.internal.grid;

import com.vaadin.flow.data.provider.DataChangeEvent;
import com.vaadin.flow.data.provider.DataProviderListener;
import java.util.concurrent.atomic.AtomicBoolean;
import org.vaadin.addons.flowstate.internal.vaadin.GridInternals;

/** Keeps from a Grid the events that {@link GridRows} deals with. The application's own listeners still hear them. */
public record SparingListener<E>(DataProviderListener<E> grid, AtomicBoolean spared)
        implements DataProviderListener<E> {

    public static <E> DataProviderListener<E> around(DataProviderListener<E> listener, AtomicBoolean spared) {
        return GridInternals.isGridsOwn(listener) ? new SparingListener<>(listener, spared) : listener;
    }

    /** Fires events past the Grid. */
    public static void sparing(AtomicBoolean spared, Runnable fire) {
        boolean outer = spared.getAndSet(true);
        try {
            fire.run();
        } finally {
            spared.set(outer);
        }
    }

    @Override
    public void onDataChange(DataChangeEvent<E> event) {
        if (!spared.get()) {
            grid.onDataChange(event);
        }
    }
}
