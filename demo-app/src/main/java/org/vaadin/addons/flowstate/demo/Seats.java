package org.vaadin.addons.flowstate.demo;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.spring.annotation.SpringComponent;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;

/** Bounds how many pages with thousands of components are open at once, and for how long, so that they fit the heap. */
@SpringComponent
public final class Seats {
    private static final long HEAP_PER_SEAT = 128L << 20;

    private final int seats;
    private final Duration stay;
    private final Semaphore free;

    Seats(@Value("${demo.large-pages:0}") int configured, @Value("${demo.large-page-stay:15m}") Duration stay) {
        this.stay = stay;
        seats = configured > 0 ? configured : Math.clamp(Runtime.getRuntime().maxMemory() / HEAP_PER_SEAT, 2, 24);
        free = new Semaphore(seats);
    }

    /** Returns a place that builds the content once it is attached and has a seat, and otherwise says why not. */
    public static Component seat(SerializableSupplier<Component> content) {
        return new Seat(content);
    }

    private static final class Seat extends Div {
        private final SerializableSupplier<Component> content;
        private transient @Nullable Seats heldIn;
        private transient @Nullable CompletableFuture<Boolean> timeUp;

        Seat(SerializableSupplier<Component> content) {
            this.content = content;
        }

        @Override
        protected void onAttach(AttachEvent event) {
            enter(event.getUI());
        }

        @Override
        protected void onDetach(DetachEvent event) {
            leave();
        }

        private void enter(UI ui) {
            Seats all = ui.getSession().getService().getInstantiator().getOrCreate(Seats.class);
            removeAll();
            if (!all.free.tryAcquire()) {
                refuse(
                        ui,
                        "This server keeps at most %d large pages open at once, and all are in use."
                                .formatted(all.seats));
                return;
            }
            heldIn = all;
            timeUp = new CompletableFuture<Boolean>()
                    .completeOnTimeout(true, all.stay.toMillis(), TimeUnit.MILLISECONDS);
            var unused = timeUp.thenRunAsync(ui.accessLater(
                    () -> {
                        leave();
                        refuse(ui, "This page's time is up. It has closed to make room for others.");
                    },
                    () -> {}));
            add(content.get());
        }

        private void leave() {
            removeAll();
            if (heldIn != null && timeUp != null) {
                timeUp.cancel(false);
                heldIn.free.release();
                heldIn = null;
            }
        }

        private void refuse(UI ui, String reason) {
            Span message = new Span(reason);
            message.addClassName("grow");
            Div card = new Div(message, new Button("Try again", click -> enter(ui)));
            card.addClassNames("card", "row");
            card.getElement().setAttribute("role", "alert");
            add(card);
        }
    }
}
