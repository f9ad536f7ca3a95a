package org.vaadin.addons.flowstate.internal.vaadin;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.internal.UIInternals;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.RouterState;
import org.jspecify.annotations.Nullable;

/** Where Vaadin believes that a page is. Call these with the session locked. */
public final class PageLocation {
    private PageLocation() {}

    public static Location shown(UI ui) {
        return ui.getActiveViewLocation();
    }

    /** As {@link #shown}, but while the router builds a view, the location that it is built for. */
    public static Location beingBuilt(UI ui) {
        Location latest = PrivateMember.get(UIInternals.class, "locationForRefresh", ui.getInternals());
        return latest == null || isPostponed(ui) ? shown(ui) : latest;
    }

    /** Whether the last navigation was held up by a listener. It stays so if that has then cancelled it. */
    public static boolean isPostponed(UI ui) {
        return ui.getInternals().getContinueNavigationAction() != null;
    }

    /** Takes note of a new query string, with no navigation. */
    public static void setQuery(UI ui, QueryParameters query) {
        Location location = new Location(shown(ui).getSegments(), query);
        PrivateMember.set(UIInternals.class, "viewLocation", ui.getInternals(), location);
        ui.getInternals().setLocationForRefresh(location);
        RouterState route = ui.routerStateSignal().peek();
        ui.getInternals()
                .updateRouterState(new RouterState(
                        location, route.routeParameters(), route.activeChain(), route.navigationTarget()));
    }

    /** The element through which the server answers the browser's router, if that has navigated. */
    public static @Nullable Element outlet(UI ui) {
        return ui.getInternals().getWrapperElement();
    }
}
