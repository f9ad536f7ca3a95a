package org.vaadin.addons.flowstate.testing;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.page.ExtendedClientDetails;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.signals.Signal;
import java.util.Map;
import java.util.function.Supplier;

/** One UI of a {@link User}. Karibu's lookups work inside {@link #run} and {@link #call}, if given the UI to search. */
public record Tab(User user, UI ui) {

    static Tab open(User user, String windowName) {
        VaadinSession session = user.session();
        UI ui = new UI();
        ui.getInternals().setSession(session);
        UI.setCurrent(ui);
        ui.doInit(VaadinRequest.getCurrent(), session.getNextUIid(), "ROOT");
        session.addUI(ui);
        ExtendedClientDetails.updateFromValues(ui, Map.of("v-wn", windowName, "v-sw", "1280")::get);
        session.getService().fireUIInitListeners(ui);
        return new Tab(user, ui);
    }

    public void run(Runnable request) {
        call(() -> {
            request.run();
            return true;
        });
    }

    /** Runs a request for this UI: first what was queued for the session, then the code, then the response. */
    public <R> R call(Supplier<R> request) {
        return user.call(() -> {
            VaadinSession session = user.session();
            session.getService().runPendingAccessTasks(session);
            UI.setCurrent(ui);
            R result = request.get();
            session.getService().runPendingAccessTasks(session);
            ui.getInternals().getStateTree().runExecutionsBeforeClientResponse();
            ui.getInternals().getStateTree().collectChanges(change -> {});
            return result;
        });
    }

    /** Builds a component in a request, and attaches it. */
    public <C extends Component> C show(Supplier<C> factory) {
        return call(() -> {
            C component = factory.get();
            ui.add(component);
            return component;
        });
    }

    /** Shows a label that is bound to the signal. */
    public Span label(Supplier<? extends Signal<?>> signal) {
        return show(() -> {
            Span label = new Span();
            label.bindText(signal.get().map(String::valueOf));
            return label;
        });
    }

    /** The component's text as the next request finds it. */
    public String text(Component component) {
        return call(() -> component.getElement().getTextRecursively());
    }

    public <C extends Component> C navigate(Class<C> view) {
        return call(() -> ui.navigate(view).orElseThrow());
    }

    /** The browser has left this page. */
    public void close() {
        user.run(() -> {
            UI.setCurrent(ui);
            ui.close();
            user.session().removeUI(ui);
        });
    }
}
