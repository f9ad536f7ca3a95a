package org.vaadin.addons.flowstate.devtools;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.function.SerializablePredicate;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.devtools.internal.redux.ReduxBridge;
import org.vaadin.addons.flowstate.store.Running;

/**
 * Shows the stores in reach of the current user in the Redux DevTools browser extension, which can then jump, reset,
 * roll back and import. Add one to a layout; it takes no room.
 *
 * <p>It is off in production mode under the same rule as the {@link Inspector}, and watches nothing until the page has
 * found the extension.
 */
@Tag("flowstate-redux-devtools")
public final class ReduxDevTools extends Component {
    private static final long serialVersionUID = 1L;

    private final @Nullable ReduxBridge bridge;

    /** Connects the stores that {@link Inspector#Inspector()} shows, which includes those that everyone shares. */
    public ReduxDevTools() {
        this(Inspector::isShownByDefault);
    }

    /** Connects the stores that pass the filter, which is also asked about every member of the application's families. */
    public ReduxDevTools(SerializablePredicate<Running> filter) {
        getElement().getStyle().set("display", "none");
        bridge = Inspector.areToolsOn() ? new ReduxBridge(this, filter) : null;
        setVisible(bridge != null);
    }

    @Override
    protected void onAttach(AttachEvent event) {
        if (bridge != null) {
            bridge.install();
        }
    }

    @Override
    protected void onDetach(DetachEvent event) {
        if (bridge != null) {
            bridge.stop();
        }
    }
}
