package org.vaadin.addons.flowstate.internal.vaadin;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.internal.StateNode;
import com.vaadin.flow.internal.StateTree;
import com.vaadin.flow.internal.nodefeature.VirtualChildrenList;
import com.vaadin.flow.router.PreserveOnRefresh;
import com.vaadin.flow.router.internal.AbstractNavigationStateRenderer;
import com.vaadin.flow.server.VaadinSession;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What Vaadin knows of a page and does not tell through its API. Call these with the session locked. */
public final class PageTree {
    private PageTree() {}

    /** Vaadin then tells the UI and every component of a detach and an attach, in the middle of walking the tree. */
    public static boolean isResynchronizing(Component component) {
        return component
                .getUI()
                .filter(ui -> ui.getInternals().getStateTree().isPreparingForResync())
                .isPresent();
    }

    /** In a detach listener a component still counts as attached, but its tree has let go of it. */
    public static boolean isOnPage(Component component) {
        StateNode node = component.getElement().getNode();
        return node.isAttached() && node.getOwner().hasNode(node);
    }

    /** Whether neither the element nor any above it is hidden. */
    public static boolean isVisible(@Nullable Element element) {
        return element == null || (element.isVisible() && isVisible(element.getParent()));
    }

    /** An element's children, and then those that it places by itself, such as the detail of a MasterDetailLayout. */
    public static List<Element> allChildren(Element element) {
        List<Element> children = new ArrayList<>(element.getChildren().toList());
        element.getNode()
                .getFeatureIfInitialized(VirtualChildrenList.class)
                .ifPresent(list -> list.forEachChild(node -> children.add(Element.get(node))));
        return children;
    }

    /** The UI of an attached element, which need not have a component. */
    public static UI uiOf(Element element) {
        return ((StateTree) element.getNode().getOwner()).getUI();
    }

    public static boolean hasUnsentChanges(UI ui) {
        return ui.getInternals().isDirty();
    }

    /** Rises with each response that is written for the UI. */
    public static int responseNumber(UI ui) {
        return ui.getInternals().getServerSyncId();
    }

    public static boolean showsPreservedView(UI ui) {
        return ui.getInternals().getActiveRouterTargetsChain().stream()
                .anyMatch(target -> target.getClass().isAnnotationPresent(PreserveOnRefresh.class));
    }

    /** Runs a task once, before the first response that is written while the component is attached. */
    public static void beforeResponse(Component component, SerializableRunnable task) {
        component
                .getElement()
                .getNode()
                .runWhenAttached(ui -> ui.beforeClientResponse(component, context -> task.run()));
    }

    /** Drops the views that a session's pages show or have preserved, and has the browsers load them again. */
    public static void startAfresh(VaadinSession session) {
        session.setAttribute(AbstractNavigationStateRenderer.class.getName() + "$PreservedComponentCache", null);
        for (UI ui : session.getUIs()) {
            if (!ui.isClosing()
                    && !ui.getInternals().getActiveRouterTargetsChain().isEmpty()) {
                // The page with the focus is the one that is signing in, and a reload would cancel its way onwards.
                ui.getPage().executeJs("setTimeout(() => location.reload(), document.hasFocus() ? 5000 : 0)");
            }
        }
    }

    /** False if Vaadin ignores what the browser sends for it, as it is hidden, disabled or behind a modal dialog. */
    public static boolean takesInput(Element element) {
        return isVisible(element) && element.isEnabled() && !element.getNode().isInert();
    }
}
