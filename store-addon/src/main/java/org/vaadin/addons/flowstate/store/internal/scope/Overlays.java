package org.vaadin.addons.flowstate.store.internal.scope;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.contextmenu.ContextMenuBase;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.login.LoginOverlay;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.popover.Popover;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a dialog, a popover and their kin belong. Vaadin adds them to the UI, and not to the view that opens them. */
public final class Overlays {
    private static final String ORIGIN = Overlays.class.getName();

    private Overlays() {}

    /** Remembers the place that an overlay was built for. Any other component has only the place where it is put. */
    public static void builtFor(@Nullable Component built, Component place) {
        if (built != null && isOverlay(built) && !built.equals(place)) {
            ComponentUtil.setData(built, ORIGIN, place);
        }
    }

    private static boolean isOverlay(Component component) {
        return component instanceof Composite<?> composite
                ? isOverlay(composite.getContent())
                : component instanceof Dialog
                        || component instanceof ConfirmDialog
                        || component instanceof Popover
                        || component instanceof ContextMenuBase
                        || component instanceof Notification
                        || component instanceof LoginOverlay;
    }

    private static List<Component> upFrom(Component component) {
        List<Component> chain = new ArrayList<>();
        for (Component at = component; at != null; at = at.getParent().orElse(null)) {
            chain.add(at);
        }
        return chain;
    }

    /** The component that the nearest overlay around this one was built for or points at, if that lies outside it. */
    static @Nullable Component originOf(Component component) {
        for (Component around : upFrom(component)) {
            Component origin = switch (around) {
                case Popover popover when popover.getTarget() != null -> popover.getTarget();
                case ContextMenuBase<?, ?, ?> menu when menu.getTarget() != null -> menu.getTarget();
                default -> (Component) ComponentUtil.getData(around, ORIGIN);
            };
            if (origin != null && !upFrom(origin).contains(around)) {
                return origin;
            }
        }
        return null;
    }

    /** The overlay that a component is in, if that is a child of the UI and nothing tells where it was opened from. */
    static @Nullable Component strayAround(Component component) {
        Component origin = originOf(component);
        if (origin != null) {
            return strayAround(origin);
        }
        List<Component> chain = upFrom(component);
        Component top = chain.size() > 1 && chain.getLast() instanceof UI ? chain.get(chain.size() - 2) : null;
        return top != null && isOverlay(top) ? top : null;
    }
}
