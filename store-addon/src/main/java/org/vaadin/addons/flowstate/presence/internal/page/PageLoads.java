package org.vaadin.addons.flowstate.presence.internal.page;

import com.vaadin.flow.server.RequestHandler;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinResponse;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinSession;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.OnePer;

/**
 * Knows whether a session's browser is loading a page. A reload asks for the new page before the old one says goodbye,
 * which tells it from a closed tab however long it then takes.
 */
final class PageLoads implements RequestHandler {

    /** When the page that has yet to show a view was asked for. */
    private transient volatile @Nullable Long since;

    /** Marks a servlet context whose new UIs report their first view. */
    private record Observed() implements Serializable {}

    private PageLoads(VaadinSession session) {
        session.addRequestHandler(this);
    }

    /** With the session locked. */
    static PageLoads of(VaadinSession session) {
        observe(session.getService());
        return OnePer.session(session, PageLoads.class, PageLoads::new);
    }

    static void observe(VaadinService service) {
        service.getContext().getAttribute(Observed.class, () -> {
            service.addUIInitListener(event -> {
                PageLoads loads = event.getUI().getSession().getAttribute(PageLoads.class);
                if (loads != null && loads.since != null) {
                    event.getUI().addAfterNavigationListener(navigation -> loads.since = null);
                }
            });
            return new Observed();
        });
    }

    @Override
    public boolean handleRequest(VaadinSession session, VaadinRequest request, VaadinResponse response) {
        String accepted = request.getHeader("Accept");
        if (accepted != null && accepted.startsWith("text/html") && "GET".equals(request.getMethod())) {
            since = System.nanoTime();
        }
        return false;
    }

    /** A load that takes longer than the limit counts as given up. */
    boolean isLoading(Duration limit) {
        Long start = since;
        return start != null && System.nanoTime() - start < limit.toNanos();
    }
}
