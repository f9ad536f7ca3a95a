package org.vaadin.addons.flowstate.url.internal.address;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.page.History;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationListener;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterListener;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.NavigationTrigger;
import com.vaadin.flow.router.QueryParameters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.OnePer;
import org.vaadin.addons.flowstate.internal.page.PageAssets;
import org.vaadin.addons.flowstate.internal.vaadin.PageLocation;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.url.internal.text.RecordParameters;

/**
 * The address of one UI, and the server's half of {@code address.js}. It stands between the browser and the router, and
 * keeps to itself the moves that concern only its bindings.
 */
public final class PageAddress
        implements History.HistoryStateChangeHandler, BeforeEnterListener, AfterNavigationListener {
    private static final String SCRIPT = PageAssets.script("address.js")
            + "\nwindow.flowstateAddress = addressWriter(window, $0); window.flowstateAddress.moved();";

    private final UI ui;
    private final List<AddressBinding<?>> bindings = new ArrayList<>(1);
    private History.@Nullable HistoryStateChangeHandler router;
    private boolean due;
    private boolean push;

    private PageAddress(UI ui) {
        this.ui = ui;
        ui.addBeforeEnterListener(this);
        ui.addAfterNavigationListener(this);
        boolean react =
                ui.getSession().getService().getDeploymentConfiguration().isReactEnabled();
        ui.getPage().executeJs(SCRIPT, react);
    }

    public static PageAddress of(UI ui) {
        return OnePer.component(ui, PageAddress.class, PageAddress::new);
    }

    void add(AddressBinding<?> binding) {
        if (!bindings.contains(binding)) {
            bindings.add(binding);
        }
        writeSoon();
    }

    void remove(AddressBinding<?> binding) {
        bindings.remove(binding);
    }

    /** Has what this response writes make a new history entry. */
    public void pushNext() {
        push = true;
        writeSoon();
    }

    void writeSoon() {
        if (!due) {
            due = true;
            PageTree.beforeResponse(ui, this::write);
        }
    }

    private void write() {
        boolean pushing = push;
        due = false;
        push = false;
        intercept();
        // As one write, so that Back takes back all that this request has changed.
        Map<String, List<String>> unwritten = new LinkedHashMap<>();
        for (AddressBinding<?> binding : bindings) {
            pushing |= binding.takeUnwritten(unwritten);
        }
        if (!unwritten.isEmpty()) {
            ui.getPage()
                    .executeJs(
                            "window.flowstateAddress.write($0, $1, $2)",
                            List.copyOf(unwritten.keySet()),
                            RecordParameters.encode(unwritten),
                            pushing);
            Map<String, List<String>> all = new HashMap<>(query().getParameters());
            all.putAll(unwritten);
            all.values().removeIf(List::isEmpty);
            moveTo(new QueryParameters(all));
        }
    }

    // Vaadin sets its handler with the browser's first navigation, which may come after the view was built.
    private void intercept() {
        History history = ui.getPage().getHistory();
        if (router == null && history.getHistoryStateChangeHandler() != null) {
            router = history.getHistoryStateChangeHandler();
            history.setHistoryStateChangeHandler(this);
        }
    }

    @Override
    public void onHistoryStateChange(History.HistoryStateChangeEvent event) {
        if (concernsOnlyBindings(event.getLocation())) {
            moved();
            moveTo(event.getLocation().getQueryParameters());
            return;
        }
        requireNonNull(router).onHistoryStateChange(event);
        Element outlet = PageLocation.outlet(ui);
        if (outlet != null && PageLocation.isPostponed(ui)) {
            outlet.executeJs("window.flowstateAddress.hold(this)");
        }
    }

    private boolean concernsOnlyBindings(Location target) {
        String[] names =
                bindings.stream().flatMap(binding -> binding.names().stream()).toArray(String[]::new);
        return names.length > 0
                && target.getPath().equals(PageLocation.shown(ui).getPath())
                && target.getQueryParameters()
                        .excluding(names)
                        .getParameters()
                        .equals(query().excluding(names).getParameters());
    }

    /** A view or layout that stays for the new address has its state by the time that it is entered, as a new one has. */
    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        for (AddressBinding<?> binding : List.copyOf(bindings)) {
            if (stays(binding.owner, event)) {
                binding.read(event.getLocation().getQueryParameters());
            }
        }
    }

    private boolean stays(Component part, BeforeEnterEvent event) {
        if (!ui.routerStateSignal().peek().activeChain().contains(part)) {
            return part.getParent().filter(parent -> stays(parent, event)).isPresent();
        }
        return event.getNavigationTarget() == part.getClass()
                || event.getLayouts().contains(part.getClass());
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        // A refresh leaves the browser where it is, and the writes that wait there still hold.
        if (event.getLocationChangeEvent().getTrigger() != NavigationTrigger.REFRESH_ROUTE) {
            moved();
        }
        List.copyOf(bindings).forEach(binding -> binding.read(query()));
    }

    private void moved() {
        ui.getPage().executeJs("window.flowstateAddress.moved()");
    }

    private void moveTo(QueryParameters query) {
        PageLocation.setQuery(ui, query);
        List.copyOf(bindings).forEach(binding -> binding.read(query));
    }

    private QueryParameters query() {
        return PageLocation.shown(ui).getQueryParameters();
    }
}
