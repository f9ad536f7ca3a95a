package org.vaadin.addons.flowstate.presence.internal.page;

import com.vaadin.flow.component.avatar.AvatarGroup;
import com.vaadin.flow.component.avatar.AvatarGroup.AvatarGroupItem;
import com.vaadin.flow.function.SerializableConsumer;
import java.util.List;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.state.Live;

/** Keeps an avatar group in step with a topic. */
public final class Avatars implements SerializableConsumer<List<Participant>> {

    private final AvatarGroup group = new AvatarGroup();

    private Avatars() {}

    public static AvatarGroup of(Attendance attendance) {
        Avatars avatars = new Avatars();
        // The component labels itself with the number of people, which screen readers ignore without a role.
        avatars.group.getElement().setAttribute("role", "group");
        Live<List<Participant>> faces = Live.computed(attendance::faces);
        avatars.accept(faces.peek());
        faces.subscribe(avatars.group, avatars);
        return avatars.group;
    }

    @Override
    public void accept(List<Participant> people) {
        group.setItems(people.stream().map(Avatars::item).toList());
    }

    private static AvatarGroupItem item(Participant person) {
        AvatarGroupItem item = new AvatarGroupItem(person.name());
        item.setColorIndex(person.colorIndex());
        person.image().ifPresent(item::setImage);
        return item;
    }
}
