package org.vaadin.addons.flowstate.bind;

import com.vaadin.flow.dom.Element;
import com.vaadin.flow.internal.StateNode;
import com.vaadin.flow.internal.change.AbstractListChange;
import com.vaadin.flow.internal.change.ListAddChange;
import com.vaadin.flow.internal.nodefeature.ElementChildrenList;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes a child so that the browser ends up with the same children as the server.
 *
 * <p>When a child is removed before the browser has heard of it, Vaadin drops the pending add and renumbers the changes
 * that came after. It does so as if the child had stayed at the index where it was added, and the browser then misplaces
 * or removes other children. So the right numbers are worked out here, and written over Vaadin's.
 */
final class ChildRemoval {
    private ChildRemoval() {}

    static void remove(Element parent, int index) {
        StateNode node = parent.getNode();
        StateNode child = parent.getChild(index).getNode();
        List<AbstractListChange<?>> pending = node.<ArrayList<AbstractListChange<?>>>getChangeTracker(
                node.getFeature(ElementChildrenList.class), ArrayList::new);
        List<Runnable> corrections = new ArrayList<>(0);
        int position = -1;
        for (AbstractListChange<?> change : pending) {
            int at = change.getIndex();
            List<?> added = change instanceof ListAddChange<?> add ? add.getNewItems() : null;
            if (position < 0) {
                int among = added == null ? -1 : added.indexOf(child);
                position = among < 0 ? -1 : at + among;
            } else if (at > position) {
                corrections.add(() -> change.setIndex(at - 1));
            } else {
                corrections.add(() -> change.setIndex(at));
                position += added == null ? -1 : added.size();
            }
        }
        parent.removeChild(index);
        corrections.forEach(Runnable::run);
    }
}
