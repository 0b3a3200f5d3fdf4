// An adapter in C#. It reads Generation II records.

using System;
using System.Linq;

static class Adapter
{
    // Call your own decoder here.
    static string Read(byte[] data)
    {
        int experience = data[8] << 16 | data[9] << 8 | data[10];
        return $"species={data[0]} held_item={data[1]} tid={data[6] << 8 | data[7]} experience={experience} " +
               $"dvs.atk={data[21] >> 4} dvs.def={data[21] & 15} level={data[31]}";
    }

    static byte[] FromHex(string hex) =>
        Enumerable.Range(0, hex.Length / 2).Select(i => Convert.ToByte(hex.Substring(2 * i, 2), 16)).ToArray();

    static void Main()
    {
        for (string line; (line = Console.ReadLine()) != null;)
        {
            bool isOurs = line.StartsWith("read gen2 ", StringComparison.Ordinal);
            Console.WriteLine(isOurs ? "ok " + Read(FromHex(line.Split(' ')[2])) : "unsupported");
        }
    }
}
