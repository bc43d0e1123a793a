% Exercise 4, worked: the current and the input impedance of a centre-fed dipole,
% from Hallen's equation with the reduced kernel.
% The program saves results.mat. To check that file, give it to the page
% "Check my work" (check-my-answer.html) of the website of the course.

a = 0.00065;                      % radius of the wire (m)
h = 0.005;                        % half-length of the dipole (m)
f = 1e9;                          % frequency (Hz)
N = 9;                            % number of segments; odd, so the feed is on the centre one
c = 3e8;                          % speed of light (m/s)
eta = 377;                        % intrinsic impedance of free space (ohm)
k = 2*pi*f/c;                     % wavenumber (rad/m)

dz = 2*h/N;                       % length of a segment (m)
z = ((1:N).' - 0.5)*dz - h;       % match points (m), as a column vector

% The first row of A. The observation point stays at z(1), and the source point zp
% moves along segment n.
R = @(zp) sqrt(a^2 + (z(1) - zp).^2);
K = @(zp) exp(-1j*k*R(zp))./R(zp);
row = zeros(1, N);
for n = 1:N
    row(n) = integral(K, z(n) - dz/2, z(n) + dz/2)/(4*pi);
end

% U is the upper triangle that the exercise shows, with A_11/2 on its diagonal.
% A is U plus its transpose.
U = zeros(N);
for m = 1:N
    U(m, m:N) = row(1:N-m+1);
    U(m, m) = row(1)/2;
end
A = U + U.';                      % without the dot, U' would also take the complex conjugate

% The matrix equation is A I = xi0 B + C, so the current is I = xi0 D + S.
B = cos(k*z);
C = -1j/(2*eta)*sin(k*abs(z));    % for a delta gap with V0 = 1 V
D = A\B;
S = A\C;
xi0 = -S(N)/D(N);                 % end condition: the current on the last segment is zero
I = xi0*D + S;                    % current on each segment (A)
Zin = 1/I((N + 1)/2);             % V0 divided by the current on the centre segment (ohm)

fprintf('Zin = %.6f %+.4fj ohm\n', real(Zin), imag(Zin));
save('results.mat', 'a', 'h', 'f', 'N', 'z', 'A', 'B', 'C', 'D', 'S', 'xi0', 'I', 'Zin', '-v7');

% To plot the current, remove the percent sign from the next line.
% stairs(1e3*[z - dz/2; h], 1e3*abs([I; I(N)])); xlabel('z (mm)'); ylabel('|I| (mA)')
