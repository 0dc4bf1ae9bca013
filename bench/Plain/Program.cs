// The peer of `ssle list`: what any .NET console program pays to start and print a line.
Console.WriteLine("plain");
