package io.strikebook.protocol.fix;

import quickfix.Group;
import quickfix.field.NoPartyIDs;
import quickfix.field.PartyID;
import quickfix.field.PartyIDSource;
import quickfix.field.PartyRole;

/**
 * A firm or person that has a part in an order. Reports repeat it.
 *
 * @param role FIX 4.4's PartyRole(452), such as 4 for the clearing firm or 12 for the trader
 */
public record Party(String id, int role) {
  Group toEntry() {
    Group entry =
        new Group(
            NoPartyIDs.FIELD,
            PartyID.FIELD,
            new int[] {PartyID.FIELD, PartyIDSource.FIELD, PartyRole.FIELD});
    entry.setString(PartyID.FIELD, Wire.checked(id));
    entry.setChar(PartyIDSource.FIELD, PartyIDSource.PROPRIETARY_CUSTOM_CODE);
    entry.setInt(PartyRole.FIELD, role);
    return entry;
  }
}
