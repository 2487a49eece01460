// Named rooms: typed, loaded or pasted.
import { JSX } from "preact";
import { useState } from "preact/hooks";
import { Room, Work, isSameName, renameRoom } from "../work";
import { Count, FileButton, Paste, Text } from "./controls";
import { Change } from "./history";
import { TABLE_FILES, bytesOf } from "./intake";

interface Props {
  work: Work;
  change: Change;
  takeRooms: (name: string, bytes: Uint8Array) => void;
}

export function Rooms({ work, change, takeRooms }: Props): JSX.Element {
  const { rooms } = work;
  const [isPasting, setPasting] = useState(false);
  // A new object each time, so that a refused name is drawn over.
  const [fault, setFault] = useState<{ text: string } | null>(null);
  const isTaken = (name: string, own = -1): boolean =>
    rooms.some((room, i) => i !== own && isSameName(room.name, name));
  const edit = (i: number, part: Partial<Room>): void =>
    change({ rooms: rooms.map((room, j) => (i === j ? { ...room, ...part } : room)) });
  const rename = (i: number, before: string, name: string): void => {
    if (!name) return setFault({ text: "A room needs a name." });
    if (isTaken(name, i)) return setFault({ text: `Another room is called “${name}” already.` });
    setFault(null);
    if (isTaken(before, i)) edit(i, { name });
    else change(renameRoom(work, before, name));
  };
  const add = (): void => {
    let number = rooms.length + 1;
    while (isTaken(`Room ${number}`)) number++;
    change({ rooms: [...rooms, { least: 0, most: 0, ...rooms.at(-1), name: `Room ${number}` }] });
  };
  const takePasted = (text: string): void => {
    setPasting(false);
    takeRooms("pasted rows", new TextEncoder().encode(text));
  };
  return (
    <>
      {rooms.map((room, i) => (
        <div class="row" role="group" aria-label={`Room ${i + 1}`}>
          <Text
            quiet={i > 0}
            label="Name"
            value={room.name}
            set={(name) => rename(i, room.name, name)}
          />
          <Count
            quiet={i > 0}
            label="At least"
            value={room.least}
            set={(least) => edit(i, { least })}
          />
          <Count
            quiet={i > 0}
            label="At most"
            value={room.most}
            set={(most) => edit(i, { most })}
          />
          <button
            disabled={rooms.length < 2}
            aria-label={`Remove ${room.name}`}
            onClick={() => change({ rooms: rooms.toSpliced(i, 1) })}
          >
            Remove
          </button>
        </div>
      ))}
      {fault && (
        <p class="trouble" role="alert">
          {fault.text}
        </p>
      )}
      <div class="row">
        <button onClick={add}>Add a room</button>
        <FileButton
          label="Load rooms"
          accept={TABLE_FILES}
          take={(file) => void bytesOf(file).then((bytes) => takeRooms(file.name, bytes))}
        />
        <button aria-expanded={isPasting} onClick={() => setPasting(!isPasting)}>
          Paste rooms
        </button>
        <span class="hint">
          They hold {rooms.reduce((sum, room) => sum + room.most, 0)} in all.
        </span>
      </div>
      {isPasting && <Paste uses={[["Use as the rooms", takePasted]]} />}
    </>
  );
}
